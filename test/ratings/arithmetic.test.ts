import { describe, expect, it } from "vitest";
import { findRaterTendencies, spreadOf } from "../../src/consensus/index.js";
import { shareProjects } from "../../src/interview/index.js";
import { parseCase } from "../../src/model/index.js";
import { rankRatingStakes } from "../../src/portfolio/index.js";
import { seededRandom } from "../../src/utils/index.js";
import { ratedCase } from "./rated-case.js";

const VALUES = { top: 1, good: 0.7, fair: 0.3, none: 0 };
const LEVELS = Object.keys(VALUES);
const CONCERNS = ["fit", "need"];
const range = (length: number) => Array.from({ length }, (_, index) => index);
const subsets = (items: any[]): any[][] =>
  items.reduce((all, item) => [...all, ...all.map((some) => [...some, item])], [[]]);

describe("The stake of a rating", () => {
  it("is the largest regret over its range, by enumeration, with screening and interactions too", async () => {
    const random = seededRandom(3);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const seen = { decisive: 0, idle: 0, onlyTogether: 0 };
    for (let trial = 0; trial < 40; trial++) {
      const file = ratedCase(5);
      const [isScreened, interacts] = [trial % 4 === 1, trial % 4 === 2];
      file.resources[0].budget = 12;
      for (const project of file.projects) project.cost.money = 2 + Math.floor(random() * 6);
      if (isScreened) file.concerns[0].screening = { min: "fair" };
      if (interacts)
        file.interactions = [{ projects: ["p0", "p1"], effects: [{ project: "p0", performance: { fit: "good" } }] }];
      const ids = file.projects.map(({ id }) => id);
      file.panel = range(2).map((index) => ({
        id: `e${index}`,
        weight: 1 + random(),
        ratings: ids.flatMap((project) => CONCERNS.map((concern) => ({ project, concern, level: pick(LEVELS) }))),
      }));
      const given = (project, concern) =>
        file.panel.map(
          ({ ratings }) => VALUES[ratings.find((each) => each.project === project && each.concern === concern).level],
        );
      const [w0, w1] = file.panel.map(({ weight }) => weight);
      const { recommended, projects } = await rankRatingStakes(parseCase(file));
      const regretWith = (moved: Record<string, number>) => {
        const on = (project, concern) =>
          moved[project + concern] ?? (given(project, concern)[0] * w0 + given(project, concern)[1] * w1) / (w0 + w1);
        const worth = (some) =>
          some.reduce(
            (total, id) =>
              total + ((interacts && id === "p0" && some.includes("p1") ? 0.7 : on(id, "fit")) + on(id, "need")) / 2,
            0,
          );
        const allowed = subsets(file.projects)
          .filter((some) => some.reduce((total, { cost }) => total + cost.money, 0) <= 12)
          .map((some) => some.map(({ id }) => id))
          .filter((some) => !isScreened || some.every((id) => on(id, "fit") >= 0.3 - 1e-9));
        return Math.abs(Math.max(...allowed.map(worth)) - worth(recommended.selected));
      };
      for (const project of ids) {
        const found = projects.find((each) => each.project === project);
        for (const concern of CONCERNS) {
          const expected = Math.max(
            ...given(project, concern).map((value) => regretWith({ [project + concern]: value })),
          );
          const own = found?.ratings.find((each) => each.concern === concern);
          expect(own?.stake ?? 0).toBeCloseTo(expected, 9);
          if (expected > 1e-9) expect(own.couldChange).toBe(true);
          seen[expected > 1e-9 ? "decisive" : "idle"]++;
        }
        if (isScreened || interacts) continue;
        const corners = given(project, "fit").flatMap((fit) =>
          given(project, "need").map((need) => ({ [`${project}fit`]: fit, [`${project}need`]: need })),
        );
        expect(found?.stake ?? 0).toBeCloseTo(Math.max(...corners.map(regretWith)), 9);
        if (found?.couldChange && !found.ratings.some(({ couldChange }) => couldChange)) seen.onlyTogether++;
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  });

  it("says when projects that cannot change the portfolio alone can do so together", async () => {
    const file = ratedCase(2);
    for (const project of file.projects) project.performance = { need: "none" };
    const expert = (id, p0, p1) => ({
      id,
      ratings: Object.entries({ p0, p1 }).map(([project, level]) => ({ project, concern: "fit", level })),
    });
    file.agreed.scores["levels:fit"] = { top: 10, good: 6, fair: 5, none: 0 };
    file.panel = [expert("a", "top", "none"), expert("b", "fair", "good")];
    expect(await rankRatingStakes(parseCase(file))).toMatchObject({
      projects: [{ couldChange: false }, { couldChange: false }],
      restCouldChange: true,
    });
  });
});

describe("Sharing out projects", () => {
  it("gives the evenest loads that enumeration finds, within eligibility, and keeps who has begun", () => {
    const random = seededRandom(5);
    const squares = (teams: string[][]) =>
      [..."abcd"].reduce((total, rater) => total + teams.filter((team) => team.includes(rater)).length ** 2, 0);
    for (let trial = 0; trial < 100; trial++) {
      const projects = range(5).map((index) => {
        const eligible = [..."abcd"].filter(() => random() < 0.7);
        return {
          id: `p${index}`,
          eligible,
          fixed: eligible.slice(0, random() < 0.3 ? 1 : 0),
          held: eligible.filter(() => random() < 0.5),
          wanted: 2,
        };
      });
      const options = projects.map(({ eligible, fixed }) =>
        subsets(eligible).filter(
          (team) => team.length === Math.min(2, eligible.length) && fixed.every((id) => team.includes(id)),
        ),
      );
      const every = options.reduce((all, teams) => all.flatMap((some) => teams.map((team) => [...some, team])), [[]]);
      const shared = [...shareProjects(projects, { random }).values()].map((team) => team.sort());
      shared.forEach((team, index) => expect(options[index]).toContainEqual(team));
      expect(squares(shared)).toBe(Math.min(...every.map(squares)));
      const again = shareProjects(
        projects.map((project, index) => ({ ...project, held: shared[index] })),
        { random },
      );
      expect([...again.values()].map((team) => team.sort())).toEqual(shared);
    }
  });
});

describe("Raters", () => {
  const { concerns } = parseCase(ratedCase());

  it("are as far apart as the gap between their ranges", () => {
    expect(spreadOf(concerns[0], ["top", null, "fair"])).toBe(2);
    expect(
      spreadOf(concerns[0], [
        ["none", "good"],
        ["top", "good"],
      ]),
    ).toBe(0);
    expect(spreadOf(concerns[0], [])).toBe(0);
  });

  it("are pointed out when consistently harsher, and not when merely noisy or beside a harsh one", () => {
    const random = seededRandom(8);
    const panelWith = (bias: number[], noise: number) => {
      const truth = range(30).map(() => 0.5 + random() * 1.5);
      return bias.map((shift, index) => ({
        id: `e${index}`,
        name: `Reviewer ${index}`,
        weight: 1,
        judgments: [],
        ratings: truth.flatMap((position, project) =>
          CONCERNS.map((concern) => ({
            project: `p${project}`,
            concern,
            level: LEVELS[Math.max(0, Math.min(3, Math.round(position + shift + noise * (random() - 0.5))))],
          })),
        ),
      }));
    };
    for (let trial = 0; trial < 20; trial++) {
      expect(findRaterTendencies(concerns, panelWith([0, 0, 0, 0, 0], 2))).toEqual([]);
      const found = findRaterTendencies(concerns, panelWith([0, 1.5, 0], 0.5));
      expect(found).toMatchObject([{ expert: "e1", projects: 30 }]);
      expect(found[0].difference).toBeLessThan(-1);
    }
  });
});
