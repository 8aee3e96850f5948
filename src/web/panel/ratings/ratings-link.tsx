import { Button } from "@mantine/core";
import { IconStars } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { useOutline } from "../../api/session.js";

/** The way to the ratings, for a case that has any. */
export function RatingsLink(): ReactElement | null {
  const { caseId, ratedConcerns } = useOutline();
  if (ratedConcerns === undefined) return null;
  return (
    <Button
      variant="default"
      component={Link}
      to={`/cases/${caseId}/reconcile/ratings`}
      leftSection={<IconStars size={16} aria-hidden />}
    >
      Project ratings
    </Button>
  );
}
