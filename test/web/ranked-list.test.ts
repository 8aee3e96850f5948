import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { example } from "../support/server.js";

describeInBrowser("the ranked list in the browser", (app) => {
  it("shows the funding line and what the list costs, and a moderator records it as the decision", async () => {
    const theCase = await app.host().importCase(example("town-plan"));
    const page = await app.open((await theCase.invite("MODERATOR")).token, {
      path: `/cases/${theCase.id}/analysis?tab=list`,
    });
    const above = page.getByRole("table", { name: "Above the funding line" });
    await above
      .getByText(/^Deferred to 20/)
      .first()
      .waitFor();
    await page
      .getByText(/^Not funded: needs/)
      .first()
      .waitFor();
    await checkScreen(page, "ranked-list");
    const funded = (await page.getByRole("group", { name: "The list funds" }).innerText()).match(/\d+ of \d+/)![0];

    await page.getByRole("button", { name: "Record this list as the decision" }).click();
    await page.getByRole("textbox", { name: "Name" }).fill("By the list");
    await page.getByRole("checkbox", { name: /I have read this/ }).check();
    await page.getByRole("button", { name: "Record for good" }).click();
    await page.getByText("The projects were ranked by value, and funded from the top").waitFor();
    await page.getByText("is as good as what its list gives").waitFor();
    const [count, all] = funded.split(" of ");
    await page.getByText(`Funded ${count}`).first().waitFor();
    await page.getByText(`All ${all}`).waitFor();
    await page.getByText("The best portfolio without the ranked list.").waitFor();
    expect(await page.getByText(/Not proven|Proven best/).count()).toBe(0);
    await checkScreen(page, "ranked-list-decision");
  });
});
