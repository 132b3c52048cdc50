import { createContext, useContext, type ReactNode } from "react";
import type { FindingKind } from "../../analysis/findings/finding";
import { findingPagePath } from "../../lessons/page-paths";

/** The address of the folder that holds the app. Only an embed needs it, since its page is somewhere else. */
export const SiteContext = createContext("");

/** Opens in a new tab, so that the run stays where it is. */
export function FindingPageLink({ kind }: { kind: FindingKind }): ReactNode {
  const href = useContext(SiteContext) + findingPagePath(kind);
  return (
    <a className="button button-link" href={href} target="_blank" title="Read about this kind of mistake">
      Why?
    </a>
  );
}
