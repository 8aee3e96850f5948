import type { Locator, Page } from "playwright-core";

/** Opens a screen from the menu, at desktop width. */
export async function goTo(page: Page, screen: string): Promise<void> {
  await page.getByRole("navigation").getByRole("link", { name: screen, exact: true }).click();
}

/** A field by the start of its label, whether or not it is marked as required. */
export function field(within: Page | Locator, label: string): Locator {
  return within.getByLabel(new RegExp(`^${label.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}( \\*)?$`));
}

/** Presses a button that opens a form, fills it in, saves it and waits for it to close. */
export async function useForm(page: Page, button: string, fill: (form: Locator) => Promise<unknown>): Promise<void> {
  await page.getByRole("button", { name: button, exact: true }).click();
  const form = page.getByRole("dialog");
  await fill(form);
  await form.getByRole("button", { name: "Save" }).click();
  await form.waitFor({ state: "detached" });
}

export async function fillIn(form: Locator, values: Record<string, string>): Promise<void> {
  for (const [label, value] of Object.entries(values)) await field(form, label).fill(value);
}

/** Pastes through the browser's own clipboard, into whatever has the focus. */
export async function paste(page: Page, rows: (string | number)[][]): Promise<void> {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.bringToFront();
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    rows.map((row) => `${row.join("\t")}\r\n`).join(""),
  );
  await page.keyboard.press("ControlOrMeta+V");
}

export async function pickProjects(form: Locator, label: string, names: string[]): Promise<void> {
  for (const name of names) {
    await form.getByRole("combobox", { name: label, exact: true }).fill(name);
    await form.page().getByRole("option", { name, exact: true }).click();
  }
}

/**
 * Builds a case that can be solved, starting on an administrator's list of cases and ending on its overview.
 * It has the concerns "Homes connected" (1,000, 400 and 0 homes) and "Terrain" (Flat, Hilly, Steep), and 100 M€.
 * Whatever the panel judges, the best portfolio is "North line" and "East line". Returns the case's id.
 */
export async function buildCase(page: Page, name = "Water plan"): Promise<string> {
  await page.getByRole("button", { name: "New case" }).click();
  await field(page, "Name").fill(name);
  await page.getByRole("button", { name: "Create the case" }).click();
  await page.getByText("Add a criterion to judge the projects on.").waitFor();

  await goTo(page, "Criteria");
  await useForm(page, "Add a group", (form) => field(form, "Name").fill("Social"));
  await useForm(page, "Add a criterion", async (form) => {
    await field(form, "Name").fill("Homes connected");
    await field(form, "Group").selectOption("Social");
    await form.getByRole("radio", { name: "Measured by a number" }).check();
    await form.getByRole("button", { name: "Add a level" }).click();
    await fillIn(form, {
      Unit: "homes",
      "Number of level 1": "1000",
      "Number of level 2": "400",
      "Number of level 3": "0",
    });
  });
  await useForm(page, "Add a criterion", async (form) => {
    await form.getByRole("button", { name: "Add a level" }).click();
    await fillIn(form, {
      Name: "Terrain",
      "Name of level 1": "Flat",
      "Name of level 2": "Hilly",
      "Name of level 3": "Steep",
    });
  });

  await goTo(page, "Budgets");
  await useForm(page, "Add a resource", (form) => fillIn(form, { Name: "Money", Budget: "100", Unit: "M€" }));

  await goTo(page, "Projects");
  await page.getByText("No projects yet").waitFor();
  await paste(page, [
    ["Project", "Money", "Homes connected", "Terrain"],
    ["North line", 60, 900, "Flat"],
    ["East line", 40, 500, "Hilly"],
    ["South line", 55, 700, "Hilly"],
    ["West line", 40, 200, "Steep"],
  ]);
  await page.getByRole("button", { name: "Apply the changes" }).click();
  await page.getByRole("grid", { name: "Projects" }).waitFor();

  await goTo(page, "Rules and interactions");
  await useForm(page, "Add a rule", async (form) => {
    await pickProjects(form, "Projects", ["South line", "West line"]);
    await field(form, "At most").fill("1");
  });

  await goTo(page, "Overview");
  await page.getByText("Nothing is missing: the case can be solved.").waitFor();
  return new URL(page.url()).pathname.split("/")[2] as string;
}
