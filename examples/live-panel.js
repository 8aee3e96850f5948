// A whole panel in one script, through the public client. The case and its judgments are invented.
// Start Birnam, then run:  node examples/live-panel.js "<the administrator's link>"
import { BirnamClient } from "birnam/client";

const link = process.argv[2];
if (link === undefined) {
  console.error("Give the administrator's link that `npm start` printed.");
  process.exit(2);
}

const clinic = {
  format: "birnam-case",
  version: 1,
  name: "Clinic upgrades (invented)",
  resources: [{ id: "money", budget: 100 }],
  concerns: ["Safety", "Access", "Comfort"].map((id) => ({ id, kind: "direct" })),
  projects: [
    { id: "Sterile unit", cost: { money: 100 }, performance: { Safety: 1, Access: 0, Comfort: 0.2 } },
    { id: "Mobile clinic", cost: { money: 100 }, performance: { Safety: 0, Access: 1, Comfort: 0.1 } },
  ],
};

const admin = new BirnamClient({ url: link });
const { importCase } = await admin.query("mutation ($json: String!) { importCase(json: $json) { id } }", {
  json: JSON.stringify(clinic),
});
const caseId = importCase.id;
const clients = [admin];

async function invite(name, role) {
  const { inviteMember } = await admin.query(
    "mutation ($caseId: ID!, $name: String!, $role: Role!) { inviteMember(caseId: $caseId, name: $name, role: $role) { url } }",
    { caseId, name, role },
  );
  const client = new BirnamClient({ url: inviteMember.url });
  clients.push(client);
  return client;
}

const weigh = (more, less, difference) => ({ matrix: "weights", more, less, difference });

// Five experts judge at once. The last says Safety is further from Access than from Comfort, which is lower still.
const answers = {
  Nursing: "strong",
  Finance: "strong",
  Estates: "extreme",
  Surgery: "very-strong",
  Outreach: "very-weak",
};
await Promise.all(
  Object.entries(answers).map(async ([name, difference]) => {
    const sheet = (await (await invite(name, "EXPERT")).join()).mySheet();
    const told = sheet.next("verdict");
    await sheet.judge(
      weigh("Safety", "Access", "moderate"),
      weigh("Access", "Comfort", "weak"),
      weigh("Safety", "Comfort", difference),
    );
    const { consistent, explanation } = await told;
    console.log(`${name}: ${consistent ? "consistent" : `inconsistent. ${explanation}`}`);
  }),
);

// The moderator writes what was agreed, and a dashboard follows the portfolio.
const agreed = (await (await invite("Chair", "MODERATOR")).join()).agreedSheet();
await agreed.judge(weigh("Safety", "Access", "moderate"), weigh("Access", "Comfort", "weak"));

const dashboard = await invite("Board", "VIEWER");
const portfolios = dashboard.subscribe(
  "subscription ($caseId: ID!) { portfolio(caseId: $caseId) { result { selected value } } }",
  { caseId },
);
async function showPortfolio() {
  const { selected, value } = (await portfolios.next()).value.portfolio.result;
  console.log(`Portfolio: ${selected.join(", ")}, worth ${value.toFixed(2)}`);
}
await showPortfolio();
console.log("The panel now agrees that Access matters more than Safety.");
await agreed.judge(weigh("Access", "Safety", "very-weak"));
await showPortfolio();

await admin.query("mutation ($caseId: ID!) { deleteCase(caseId: $caseId) }", { caseId });
await Promise.all(clients.map((client) => client.close()));
