import { Text } from "@mantine/core";
import { type ReactElement, useMemo } from "react";
import { describeRule, ruleNames } from "../../../model/index.js";
import type { Removal } from "../editing/confirm-removal.js";
import { type Edit, newId, type Rule } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { type ItemEditorTarget, ItemEditor } from "../editing/item-editor.js";
import { KindField } from "../fields/kind-field.js";
import { TextField } from "../fields/plain-fields.js";
import { toModelRule } from "./model-rule.js";
import { RULE_FORMS } from "./rule-forms.js";

/** The fields that depend on a rule's kind, which are cleared when that changes. */
const UNSET = {
  projects: null,
  tag: null,
  resource: null,
  min: null,
  max: null,
  project: null,
  needs: null,
  any: null,
  timing: null,
};

const newRule = (): Rule => ({ id: newId(), name: null, kind: "COUNT", ...UNSET });

const removalOf = ({ id }: Rule): Removal => ({
  edit: { remove: { rules: [id] } },
  consequence: "Portfolios will no longer have to meet it.",
});

function planRule(rule: Rule): Edit {
  const problem = RULE_FORMS[rule.kind].findProblem(rule);
  if (problem !== undefined) throw new Error(problem);
  return { save: { rules: [rule] } };
}

export function RuleEditor(editing: ItemEditorTarget): ReactElement {
  return (
    <ItemEditor {...editing} list="rules" blank={newRule} plan={planRule} removal={removalOf}>
      {(form) => <RuleForm {...form} />}
    </ItemEditor>
  );
}

function RuleForm(form: FormProps<Rule>): ReactElement {
  const { draft, change, definition } = form;
  const names = useMemo(() => ruleNames(definition), [definition]);
  const { Fields, findProblem } = RULE_FORMS[draft.kind];
  return (
    <>
      <TextField
        label="Name"
        data-autofocus
        placeholder="Why the rule is there (optional)"
        value={draft.name}
        onChange={(name) => change({ name: name || null })}
      />
      <KindField
        label="What does it limit?"
        kinds={RULE_FORMS}
        value={draft.kind}
        onChange={(kind) => change({ ...UNSET, kind })}
      />
      <Fields {...form} />
      {findProblem(draft) === undefined && (
        <Text size="sm" bg="gray.0" p="sm" bdrs="md" role="status">
          {describeRule(toModelRule(draft), names)}
        </Text>
      )}
    </>
  );
}
