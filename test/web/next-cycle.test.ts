import { expect, it, vi } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";

vi.setConfig({ testTimeout: 180_000 });

describeInBrowser("the next cycle", ({ host, open }) => {
  it("is started by a moderator, and last year's links lead to it", async () => {
    const theCase = await host().importCase({ ...example("gas-pipelines"), name: "Network plan 2027/28" });
    const [chair, expert] = [await theCase.invite("MODERATOR", "Chair"), await theCase.invite("EXPERT", "Finance")];
    await theCase.mutate(chair, 'recordDecision(caseId: $caseId name: "Board, March") { id }');
    const page = await open(chair.token);
    await page.getByRole("link", { name: "Start the next cycle" }).click();
    await page.getByRole("group", { name: "Not funded" }).getByRole("button", { name: "Keep none" }).click();
    await page.getByText(/^Not funded: 0 of/).waitFor();
    await page
      .getByText(/^This rule (is no longer needed|changes)/)
      .first()
      .waitFor();
    await checkScreen(page, "next-cycle");
    await page.getByRole("button", { name: "Start the next cycle" }).click();
    await page.getByRole("heading", { name: "Network plan 2028/29" }).waitFor();
    await page.reload();
    const years = page.getByRole("region", { name: "Year after year" });
    await years.getByText("Decided").waitFor();
    await checkScreen(page, "next-cycle-overview");
    await years.getByRole("link", { name: "Network plan 2027/28" }).click();
    await page.getByText("A later cycle has taken over").waitFor();

    await (await open(expert.token)).getByRole("heading", { name: "Network plan 2028/29" }).waitFor();
    const list = await open(host().adminToken);
    await list.getByRole("row", { name: /2027\/28 Decided/ }).waitFor();
    expect(await list.getByRole("row", { name: /2028\/29 Setting up/ }).count()).toBe(1);
    await checkScreen(list, "case-stages");
  });
});
