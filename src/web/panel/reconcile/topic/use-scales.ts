import { graphql, type ResultOf } from "../../../api/graphql.js";
import { type ApiResult, useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";

const SCALES = graphql(`
  subscription PanelScales($caseId: ID!, $matrix: ID!, $round: Int) {
    case(caseId: $caseId) {
      matrix(id: $matrix) {
        agreedScale {
          scores {
            element
            score: value
          }
        }
        panel(round: $round) {
          experts {
            voice {
              id
              name
              weight
            }
            opinion {
              warnings {
                message
              }
            }
          }
          scales {
            experts {
              expert
              repaired
              scale {
                element
                score
              }
            }
            average {
              element
              score
            }
            camps {
              experts
              scale {
                element
                score
              }
            }
          }
        }
      }
    }
  }
`);

type LiveMatrix = ResultOf<typeof SCALES>["case"]["matrix"];
type PanelScales = NonNullable<LiveMatrix["panel"]>["scales"];

export interface Scales extends Omit<PanelScales, "experts"> {
  /** Those who have judged the matrix. */
  experts: (PanelScales["experts"][number] & { name: string; weight: number; warnings: string[] })[];
  /** Empty while nothing is agreed. */
  agreed: PanelScales["average"];
}

export function useScales(matrix: string, round: number | undefined): ApiResult<Scales> {
  const subscription = useApiSubscription(SCALES, { caseId: useOutline().caseId, matrix, round });
  const { panel, agreedScale } = subscription.data?.case.matrix ?? {};
  if (!panel) return { ...subscription, data: undefined };
  const experts = panel.experts.flatMap(({ voice: { id, name, weight }, opinion }) => {
    const own = panel.scales.experts.find(({ expert }) => expert === id);
    return own ? [{ ...own, name, weight, warnings: opinion.warnings.map(({ message }) => message) }] : [];
  });
  return { ...subscription, data: { ...panel.scales, experts, agreed: agreedScale?.scores ?? [] } };
}
