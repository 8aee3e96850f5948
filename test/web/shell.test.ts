import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";

describeInBrowser("getting in through the browser", ({ host, open }) => {
  it("takes the token out of the address, survives a reload, and ends when the link is revoked", async () => {
    const theCase = await host().importCase();
    const viewer = await theCase.invite("VIEWER", "Board");
    const page = await open(viewer.token);
    await page.waitForURL(`/cases/${theCase.id}/portfolio`);
    await page.reload();
    await page.getByRole("status", { name: "Live" }).waitFor();
    expect(page.url()).not.toContain(viewer.token);

    await page.goto(`/cases/${theCase.id}/people`);
    await page.getByRole("heading", { name: "Nothing here" }).waitFor();
    await checkScreen(page, "no-such-screen");
    await theCase.mutate(host().admin, `revokeAccess(caseId: $caseId, member: "${viewer.id}") { id }`);
    await page.getByText("This link is not valid").waitFor();
    await checkScreen(page, "welcome");
  });

  it("keeps two people apart in two tabs of one browser", async () => {
    const theCase = await host().importCase();
    const first = await open((await theCase.invite("MODERATOR", "Chair")).token);
    const second = await first.context().newPage();
    await second.goto(`/join#${(await theCase.invite("EXPERT", "Finance")).token}`);
    await second.getByRole("button", { name: "Finance: account" }).click();
    await second.getByRole("menuitem", { name: "Sign out" }).waitFor();
    expect(await second.getByRole("menuitem", { name: "GraphQL explorer" }).count()).toBe(0);
    await first.reload();
    expect(await first.getByRole("button", { name: /^(Chair|Finance): account/ }).innerText()).toBe("Chair");
  });
});
