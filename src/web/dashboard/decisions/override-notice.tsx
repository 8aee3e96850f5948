import { Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describeOverride, type Period, type WhatIf } from "../../../model/index.js";
import type { NameOf } from "../../common/portfolio-words.js";
import { Notice } from "../parts/notice.js";
import type { Review } from "./review.js";

interface OverrideNoticeProps {
  review: Review;
  whatIf: WhatIf;
  periods?: Period[];
  nameOf: NameOf;
  byList: boolean;
}

/** What a decision's override displaced and cost, by the decision's own inputs. */
export function OverrideNotice({ review, nameOf, ...wording }: OverrideNoticeProps): ReactElement {
  const override = review.result?.override;
  const lines =
    override &&
    describeOverride(
      {
        ...override,
        recommended: { ...override.recommended, status: override.recommended.status.toLowerCase() },
        enterStarts: Object.fromEntries(override.enterStarts?.map(({ project, period }) => [project, period]) ?? []),
      },
      { ...wording, project: nameOf },
    );
  return (
    <Notice title="This decision has an override">
      <Stack gap={2}>
        {lines?.map(([label, text], index) => (
          <Text key={index} size="sm">
            <b>{label}:</b> {text}
          </Text>
        )) ??
          (review.progress ? "Working out what it cost…" : "Its cost has not been worked out. The report gives it.")}
      </Stack>
    </Notice>
  );
}
