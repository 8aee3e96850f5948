import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";
import { budgetOf, openCase, region, shows, town } from "./steps/dashboard.js";

describeInBrowser("a project's page", (app) => {
  it("gives a sponsor the reason, what would get it in and the ratings, and prints without the app around it", async () => {
    const file = example("research-fund");
    const { page } = await openCase(app, file, "VIEWER", "project?id=p17");
    await shows(
      region(page, "Outcome"),
      /Not funded.*It gives too little for its cost: it would displace “Dental care.*Rank by value \d+ of 18/,
    );
    await shows(
      region(page, "What would get it in"),
      /A lower cost would get it funded.*Cost \d+ k€ \d+ k€, which is \d+% less/,
    );
    await shows(region(page, "Its scores"), /\d ratings: \d × /);
    const text = await page.getByRole("main").innerText();
    for (const { name } of file.panel) expect(text).not.toContain(name);
    await checkScreen(page, "project-rated");

    await page.emulateMedia({ media: "print" });
    for (const role of ["navigation", "banner", "button", "radiogroup"] as const)
      expect(await page.getByRole(role).count()).toBe(0);
    await shows(page.getByRole("main"), file.name);
  });

  it("leads with the decision, and marks today's outcome and a what-if as different", async () => {
    const { theCase, page } = await openCase(app, town(), "VIEWER", "project?id=dam");
    const difference = page.getByRole("note", { name: "Difference from the decision" });
    await shows(region(page, "Outcome"), "Not funded Today’s recommendation");
    await theCase.mutate(app.host().admin, 'recordDecision(caseId: $caseId name: "Spring") { id }');
    await shows(region(page, "Outcome"), /Not funded Decided on .*Spring/);

    await theCase.edit(budgetOf(13));
    await shows(difference, "The decision is Not funded. Today’s recommendation differs (Funded)");
    await shows(region(page, "What would get it in"), /as it was at the decision.*Cost 9 M€ 6 M€, which is 33% less/);
    await checkScreen(page, "project-decided");
    await page.getByText("Today", { exact: true }).click();
    await shows(region(page, "Outcome"), "Funded Today’s recommendation");
    await shows(difference, /“Spring” of .* is Not funded. What follows is today’s recommendation, which differs/);
    await page.getByText("Force out", { exact: true }).click();
    await shows(region(page, "Outcome"), /Under this what-if.*It was forced out/);

    const park = {
      id: "park",
      name: "Park",
      cost: [{ resource: "money", amount: 1 }],
      performance: [{ concern: "fit", number: 0.1 }],
    };
    await theCase.edit({ save: { projects: [park] }, remove: { projects: ["dam"] } });
    await page.goto(`/cases/${theCase.id}/project?id=park`);
    await shows(difference, "It was added after the decision “Spring”");
    await page.goto(`/cases/${theCase.id}/portfolio?project=dam`);
    await shows(page.getByRole("main"), /removed from the case.*Not funded Decided on/);
    await page.goto(`/cases/${theCase.id}/project?id=nothing`);
    await shows(page.getByRole("main"), "The case has no such project");
  });
});
