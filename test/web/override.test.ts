import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { smallCase } from "../support/server.js";

describeInBrowser("a decision with an override in the browser", (app) => {
  it("shows what the override displaced and cost, and is not called proven best", async () => {
    const projects = [
      { id: "bridge", name: "Bridge", cost: { money: 10 }, performance: { fit: 1 } },
      { id: "ferry", name: "Ferry", cost: { money: 10 }, performance: { fit: 0.75 } },
    ];
    const theCase = await app.host().importCase(smallCase({ concerns: [{ id: "fit", kind: "direct" }], projects }));
    const record = 'recordDecision(caseId: $caseId, name: "The ferry", whatIf: { forceIn: ["ferry"] }) { id }';
    const { id } = await theCase.mutate(app.host().admin, record);
    const page = await app.open((await theCase.invite("VIEWER")).token, {
      path: `/cases/${theCase.id}/decisions/${id}`,
    });
    await page.getByText("Cost of the override: 0.25, or 25% of the value.").waitFor();
    const text = await page.getByRole("main").innerText();
    expect(text).toMatch(/Recommended without the override: 1 project, worth 1.*Displaced: Bridge/s);
    expect(text).toContain("It is still the best portfolio with the override");
    expect(text).not.toMatch(/Proven best|is the best\.|best value\./i);
    await checkScreen(page, "decision-override");
  });
});
