const OUTCOMES = {
  SELECTED: "In",
  REJECTED: "Out",
  SCREENED: "Screened out",
  CONTINUED: "Continues",
  TERMINATED: "Stops",
};

const figure = new Intl.NumberFormat("en", { maximumFractionDigits: 3 }).format;

/** `append` takes strings as text, so markup in a name is never run. */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function table(caption, headings, rows) {
  const row = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, cell)));
  const made = element("table", element("caption", caption), row("th", headings));
  for (const cells of rows) made.append(row("td", cells));
  return made;
}

export function showConnection(text) {
  document.querySelector("#connection").textContent = text;
}

/** An update has a failure or a result, and a result may have no portfolio. Nothing of the last one is left on show. */
export function showUpdate({ failure, result }, explain) {
  const notes = failure ? [failure.message] : notesOn(result);
  document.querySelector("#headline").textContent = failure ? "No portfolio can be shown" : headlineOf(result);
  document.querySelector("#notes").replaceChildren(...notes.map((note) => element("li", note)));
  document.querySelector("#tables").replaceChildren(...(result?.breakdown ? tablesOf(result, explain) : []));
}

function headlineOf({ status, value, bound, provisional }) {
  const prefix = provisional.length > 0 ? "Provisional: " : "";
  if (status === "INFEASIBLE") return "No portfolio meets all of these conditions";
  if (value === null) return "Time ran out before a portfolio was found";
  if (status === "OPTIMAL") return `${prefix}The best portfolio is worth ${figure(value)}`;
  return `${prefix}The best portfolio found is worth ${figure(value)}, and none is worth more than ${figure(bound)}`;
}

function notesOn({ infeasibility, warnings }) {
  if (infeasibility) return infeasibility.conflict.map(({ description }) => description);
  return warnings.map(({ message }) => message);
}

function tablesOf({ projects, breakdown: { resources, byArea } }, explain) {
  const budgets = resources.map(({ name, unit, spend, available }) => [
    unit ? `${name} (${unit})` : name,
    figure(spend),
    figure(available),
  ]);
  const areas = byArea.map(({ name, value }) => [name, figure(value)]);
  const outcomes = projects.map(({ project, name, outcome }) => [
    name,
    OUTCOMES[outcome] ?? outcome,
    whyButton(() => explain(project)),
  ]);
  return [
    table("Budget use", ["Resource", "Spent", "Budget and salvage"], budgets),
    ...(areas.length > 0 ? [table("Value by area", ["Area", "Value"], areas)] : []),
    table("Projects", ["Project", "Outcome", "Reason"], outcomes),
  ];
}

/** Each reason takes a solve, so it is asked for only when wanted. The next update takes it away. */
function whyButton(explain) {
  const button = element("button", "Why?");
  button.addEventListener("click", async () => {
    button.disabled = true;
    button.replaceWith(await explain());
  });
  return button;
}

export function describeReason({ explanations: { proven, projects } }) {
  const [{ selected, loss, opposite, preventedBy } = {}] = projects;
  const change = selected ? "Leaving it out" : "Putting it in";
  if (opposite?.status === "INFEASIBLE") {
    return `${change} is impossible. ${preventedBy.map(({ description }) => description).join(" ")}`;
  }
  if (typeof loss !== "number") return "No reason was found.";
  return `${change} would lose ${figure(loss)}${proven ? "" : ", as far as was found in the time"}.`;
}
