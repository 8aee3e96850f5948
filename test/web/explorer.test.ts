import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";

describeInBrowser("the GraphQL explorer", ({ host, open }) => {
  it("runs its examples as the person, follows a subscription, and keeps the token to itself", async () => {
    const theCase = await host().importCase();
    const { token } = await theCase.invite("VIEWER");
    const page = await open(token);
    const addresses: string[] = [];
    page.on("request", (request) => addresses.push(request.url()));
    page.on("websocket", (socket) => addresses.push(socket.url()));
    await page.getByRole("button", { name: /account/ }).click();
    await page.getByRole("menuitem", { name: "GraphQL explorer" }).click();

    await page.getByText("# The best portfolio.").waitFor();
    const response = page.getByRole("region", { name: "Result Window" });
    await page.getByRole("button", { name: /^Execute query/ }).click();
    await expect.poll(() => response.innerText(), { timeout: 30_000 }).toContain('"OPTIMAL"');
    await checkScreen(page, "explorer");

    await page.getByText("LivePortfolio", { exact: true }).click();
    await page.getByRole("button", { name: /^Execute query/ }).click();
    await expect.poll(() => response.innerText(), { timeout: 30_000 }).toContain('"revision"');
    expect(await response.getByText(/"(wide|apt)"/).count()).toBe(1);
    await theCase.edit({ save: { resources: [{ id: "money", name: "Money", budget: 20 }] } });
    await expect.poll(() => response.getByText(/"(wide|apt)"/).count(), { timeout: 30_000 }).toBe(2);

    const stored = await page.evaluate(() => Object.entries({ ...localStorage, ...sessionStorage }));
    const ofGraphiql = stored.filter(([key]) => key.includes("graphiql"));
    expect(ofGraphiql).not.toEqual([]);
    expect(JSON.stringify([ofGraphiql, addresses, page.url()])).not.toContain(token);
  });

  it("starts an administrator from the list of cases", async () => {
    await host().importCase();
    const page = await open(host().adminToken, { path: "/explorer" });
    await page.getByText("# Run this first").waitFor();
    await page.getByRole("button", { name: /^Execute query/ }).click();
    await page.getByRole("region", { name: "Result Window" }).getByText('"Small case"').first().waitFor();
  });
});
