import { Badge, Box, Button, Card } from "@mantine/core";
import { IconFolder, IconPlus, IconSitemap } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { NEW_ITEM, useSearchParam } from "../../common/use-search-param.js";
import { formatList, formatPercent } from "../../../utils/index.js";
import { Page } from "../../common/page.js";
import { Empty } from "../../common/states.js";
import { type Concern, type Definition, levelName } from "../editing/definition.js";
import { Editor } from "../editing/editor.js";
import { Help } from "../editing/help.js";
import { ItemRow } from "../editing/item-row.js";
import { WithDefinition } from "../editing/use-definition.js";
import { DiscountRateField } from "../fields/number-field.js";
import { AreaEditor } from "./area-editor.js";
import { ConcernEditor } from "./concern-editor.js";
import { CONCERN_KIND_LABELS } from "./concern-kinds.js";
import { WeightLimits } from "./weight-limits.js";

const TIPS = [
  "Leave out cost, which the budget deals with, and never count one benefit under two names.",
  "Name each for what is gained: “Risk removed” reads better in a question than “Risk”.",
  "Give each three to five levels that describe facts. People agree on “fails monthly”, but not on “high”.",
  "You set no weights. The panel compares going from a neutral to a good result on each criterion, so settle those two before the first round.",
];

export function ValueTree(): ReactElement {
  const [concern, editConcern] = useSearchParam("concern");
  const [area, editArea] = useSearchParam("area");
  const actions = (
    <>
      <Button variant="default" onClick={() => editArea(NEW_ITEM)}>
        Add a group
      </Button>
      <Button leftSection={<IconPlus size={16} />} onClick={() => editConcern(NEW_ITEM)}>
        Add a criterion
      </Button>
    </>
  );
  return (
    <Page
      title="Criteria"
      lead="What makes a project worth doing. Each criterion is one thing that projects are judged on. Groups only keep them in order."
      actions={actions}
    >
      <Help question="What makes a good set of criteria?" tips={TIPS} />
      <WithDefinition>
        {(definition) => (
          <>
            {concern !== null && (
              <ConcernEditor key={concern} id={concern} definition={definition} onClose={() => editConcern(null)} />
            )}
            {area !== null && (
              <AreaEditor key={area} id={area} definition={definition} onClose={() => editArea(null)} />
            )}
            <Card py="xs">
              {definition.concerns.length + definition.areas.length === 0 && (
                <Empty icon={IconSitemap} title="No criteria yet">
                  Add what your board would ask about a project, such as its return, whom it serves and what it harms.
                  Leave out its cost: the budget takes care of that.
                </Empty>
              )}
              <Branch area={null} definition={definition} onArea={editArea} onConcern={editConcern} />
            </Card>
            {definition.concerns.some(({ kind }) => kind === "NPV") && <DiscountRate definition={definition} />}
            {definition.concerns.length > 1 && <WeightLimits definition={definition} />}
          </>
        )}
      </WithDefinition>
    </Page>
  );
}

interface BranchProps {
  area: string | null;
  definition: Definition;
  onArea(id: string): void;
  onConcern(id: string): void;
}

function Branch({ area, ...tree }: BranchProps): ReactElement {
  const { areas, concerns } = tree.definition;
  return (
    <>
      {concerns
        .filter((concern) => concern.area === area)
        .map((concern) => (
          <ConcernRow key={concern.id} concern={concern} onEdit={() => tree.onConcern(concern.id)} />
        ))}
      {areas
        .filter(({ parent }) => parent === area)
        .map(({ id, name, description }) => (
          <div key={id} role="group" aria-label={name}>
            <ItemRow
              name={name}
              icon={<IconFolder size={20} stroke={1.6} aria-hidden />}
              onEdit={() => tree.onArea(id)}
            >
              {description}
            </ItemRow>
            <Box
              ml={9}
              pl={{ base: "sm", sm: 21 }}
              mb="xs"
              style={{ borderLeft: "2px solid var(--mantine-color-gray-2)" }}
            >
              <Branch {...tree} area={id} />
            </Box>
          </div>
        ))}
    </>
  );
}

function ConcernRow({ concern, onEdit }: { concern: Concern; onEdit(): void }): ReactElement {
  const { name, kind, unit, levels, types, upper, lower, referenceType, baseline, screening } = concern;
  const lacksResults = kind !== "DIRECT" && (upper === null || lower === null);
  const worth = (id: string): string => (id === upper ? " (100 points)" : id === lower ? " (0 points)" : "");
  const badges = (
    <>
      <Badge color="gray">{CONCERN_KIND_LABELS[kind].name}</Badge>
      {concern.rated && <Badge color="gray">Rated by the panel</Badge>}
      {baseline && <Badge color="gray">Compared with not doing it</Badge>}
      {screening && <Badge color="gray">Has limits</Badge>}
      {lacksResults && <Badge color="yellow">Needs a good and a neutral result</Badge>}
      {kind === "EQUIVALENT" && referenceType === null && <Badge color="yellow">Needs a common type</Badge>}
    </>
  );
  return (
    <ItemRow name={name} badges={badges} onEdit={onEdit}>
      <div>{levels.map((level) => levelName(level, unit) + worth(level.id)).join(" › ")}</div>
      {types.length > 0 && <div>Types: {formatList(types.map((type) => type.name))}</div>}
    </ItemRow>
  );
}

function DiscountRate({ definition }: { definition: Definition }): ReactElement {
  const [editing, edit] = useSearchParam("rate");
  const rate = definition.discountRate;
  const find = ({ discountRate }: Definition): Pick<Definition, "discountRate"> => ({ discountRate });
  const badge =
    rate === null ? (
      <Badge color="yellow">Needs a rate</Badge>
    ) : (
      <Badge color="gray">{formatPercent(rate, 4)} a year</Badge>
    );
  return (
    <Card py="xs">
      <ItemRow name="Discount rate" badges={badge} onEdit={() => edit("edit")}>
        Turns yearly cash flows into a net present value.
      </ItemRow>
      {editing !== null && (
        <Editor
          definition={definition}
          title="Discount rate"
          opened={find(definition)}
          find={find}
          plan={(edited) => edited}
          onClose={() => edit(null)}
        >
          {({ draft, change }) => (
            <DiscountRateField
              required
              data-autofocus
              value={draft.discountRate}
              onChange={(discountRate) => change({ discountRate })}
            />
          )}
        </Editor>
      )}
    </Card>
  );
}
