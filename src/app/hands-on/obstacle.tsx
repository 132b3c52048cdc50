import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { whyBlocked, type Survey } from "./survey";
import { useSession } from "./use-session";

/** Says why nothing can be added to a program, and offers the way on if there is one. */
export function Obstacle({ survey }: { survey: Survey }): ReactNode {
  const session = useSession();
  const { end, sites } = survey.analysis.trace;
  const site = sites[end.site ?? 0];
  const shortened = site.line > 0 ? survey.outline.commentOutFrom(site) : undefined;
  return (
    <div className="hands-note">
      <p>{whyBlocked(survey)}</p>
      {shortened && (
        <Button variant="link" onClick={() => void session.rewrite(shortened)}>
          Comment out from there on
        </Button>
      )}
    </div>
  );
}
