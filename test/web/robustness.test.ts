import { expect, it } from "vitest";
import { checkScreen, describeInBrowser } from "../support/browser.js";
import { smallCase } from "../support/server.js";
import { asked, button, finished, start, stored, until } from "./steps/answer.js";

const project = (id: string, name: string, reach: number, fit: number) => ({
  id,
  name,
  cost: { money: 5 },
  performance: { reach, fit },
});

/** Two projects fit. The weights decide which joins the first. */
const closeCase = () =>
  smallCase({
    projects: [
      project("sure", "Clinic", 30, 1),
      project("wide", "Bypass", 30, 0),
      project("apt", "Library", 0, 0.9),
      project("poor", "Statue", 0, 0),
    ],
  });

describeInBrowser("robustness", ({ host, open }) => {
  it("shows close calls in words, and opens a round that asks each expert just what would settle them", async () => {
    const theCase = await host().importCase(closeCase());
    const moderator = await theCase.invite("MODERATOR");
    const [fresh, hesitant] = [await theCase.invite("EXPERT", "Finance"), await theCase.invite("EXPERT", "Planning")];
    await theCase.judge(hesitant, "weights", [["reach", "fit", "POSITIVE"]]);
    await theCase.edit({
      save: {
        projects: [
          {
            id: "apt",
            name: "Library",
            cost: [{ resource: "money", amount: 5 }],
            performance: [
              { concern: "reach", number: 0 },
              { concern: "fit", number: 2.5 },
            ],
          },
        ],
      },
    });

    const page = await open(moderator.token, { path: `/cases/${theCase.id}/sensitivity?tab=robustness` });
    await page.getByText(/^It drops out if “Reach” weighs/).waitFor();
    await page.getByRole("group", { name: "Always in" }).getByText("Clinic").waitFor();
    await page.getByRole("group", { name: "Never in" }).getByText("Statue").waitFor();
    await page.getByText("Largest loss seen").waitFor();
    await checkScreen(page, "robustness");

    await button(page, "Ask the panel").click();
    await page.getByText("Round 1 is still open").waitFor();
    await checkScreen(page, "robustness-ask");
    await button(page, "Close round 1 and open the next").click();
    await page.getByText("Round 2 is open, with 1 question.").waitFor();
    const { round } = await theCase.read(moderator, "round { pairs { matrix a b } }");
    expect(round.pairs).toHaveLength(1);

    const interview = await open(fresh.token, { path: `/cases/${theCase.id}/judge` });
    await start(interview);
    expect(await asked(interview)).toContain("Reach");
    await checkScreen(interview, "robustness-question");
    await button(interview, "Strong").click();
    await finished(interview).waitFor();
    await until(() => stored(theCase, fresh, "weights")).toEqual([`${round.pairs[0].a} ${round.pairs[0].b} STRONG`]);
  });

  it("asks an expert again about a chosen pair that they have answered", async () => {
    const theCase = await host().importCase(closeCase());
    const expert = await theCase.invite("EXPERT");
    await theCase.judge(expert, "weights", [["reach", "fit", "WEAK"]]);
    await theCase.mutate(host().admin, "closeRound(caseId: $caseId, round: 1) { number }");
    await theCase.mutate(
      host().admin,
      'openRound(caseId: $caseId, pairs: [{ matrix: "weights", a: "reach", b: "fit" }]) { number }',
    );
    const page = await open(expert.token, { path: `/cases/${theCase.id}/judge` });
    await page.getByText("The result could turn on 1 of your answers.").waitFor();
    await page
      .getByRole("button", { name: /^(Start|Continue|Look at)/ })
      .first()
      .click();
    await button(page, "Moderate").click();
    await finished(page).waitFor();
    await until(() => stored(theCase, expert, "weights")).toEqual(["reach fit MODERATE"]);
  });

  it("takes ranges and limits on the weights from a moderator", async () => {
    const theCase = await host().importCase(closeCase());
    const moderator = await theCase.invite("MODERATOR");
    const page = await open(moderator.token, { path: `/cases/${theCase.id}/projects?project=apt` });
    await button(page, "Say how uncertain these figures are").click();
    await page.getByLabel("Lowest: Fit").fill("0.5");
    await button(page, "Save").click();
    await page.getByText("Give both ends of the range on “Fit”").waitFor();
    await page.getByLabel("Highest: Fit").fill("1.4");
    await checkScreen(page, "ranges");
    await button(page, "Save").click();
    await until(
      async () =>
        (await theCase.read(moderator, "projects { items { ranges { low high } } }")).projects.items[2].ranges,
    ).toEqual([{ low: 0.5, high: 1.4 }]);

    await page.goto(`/cases/${theCase.id}/value-tree?limits=edit`);
    await page.getByLabel("Within my own limits").check();
    await button(page, "Compare two weights").click();
    await page.getByLabel("Weighs at least this many times").fill("2");
    await button(page, "Limit one weight").click();
    await page.getByLabel("And at most (%)").fill("80");
    await checkScreen(page, "weight-limits");
    await button(page, "Save").click();
    await page.getByText("“Reach” weighs at least 2 times as much as “Fit”. “Reach” weighs at most 80%.").waitFor();

    await page.goto(`/cases/${theCase.id}/sensitivity?tab=robustness`);
    await page.getByText("The weights in use lie outside those that are allowed").waitFor();
    await page.getByRole("group", { name: "Always in" }).getByText("Bypass").waitFor();
  });
});
