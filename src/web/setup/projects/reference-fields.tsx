import { Textarea } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { LIMITS, schemas } from "../../../model/index.js";
import { quoteName } from "../../../utils/index.js";
import type { Project } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { TextField } from "../fields/plain-fields.js";

const linksIn = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "");

function findProblem(links: string[]): string | undefined {
  if (links.length > LIMITS.linksPerProject) return `A project can have at most ${LIMITS.linksPerProject} links.`;
  const bad = links.find((link) => !schemas.isWebAddress(link));
  return bad && `${quoteName(bad)} is not a web address. Start it with https://, and leave out spaces.`;
}

/** A project's code and the links to its documents. */
export function ReferenceFields({ draft, change }: FormProps<Project>): ReactElement {
  const links = draft.links ?? [];
  // What is typed is kept, with its blank lines, for as long as it means the draft's links.
  const [typed, setTyped] = useState("");
  const text = linksIn(typed).join("\n") === links.join("\n") ? typed : links.join("\n");
  const problem = findProblem(links);
  const type = (next: string): void => {
    setTyped(next);
    change({ links: linksIn(next).length === 0 ? null : linksIn(next) });
  };
  return (
    <>
      <TextField
        label="Code"
        description="Shown beside its name, such as an application number."
        value={draft.code}
        onChange={(code) => change({ code: code || null })}
      />
      <Textarea
        label="Links to documents"
        description="One address on each line. Raters can open them."
        autosize
        minRows={1}
        value={text}
        error={problem}
        ref={(input) => input?.setCustomValidity(problem ?? "")}
        onChange={(event) => type(event.currentTarget.value)}
      />
    </>
  );
}
