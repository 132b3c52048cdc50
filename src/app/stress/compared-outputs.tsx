import { diffWordsWithSpace } from "diff";
import type { ReactNode } from "react";
import type { Comparison } from "../../analysis/stress/types";
import { MessageText } from "../ui/message-text";

/** What the plain run and this one gave, side by side, with the words that differ marked. */
export function ComparedOutputs({
  comparison: { subject, shared, plain, stressed },
}: {
  comparison: Comparison;
}): ReactNode {
  if (plain === stressed) return null;
  const parts = diffWordsWithSpace(plain, stressed);
  const side = (output: "plain" | "stressed", heading: string): ReactNode => {
    const own = parts.filter(({ added, removed }) => !(output === "plain" ? added : removed));
    return (
      <figure data-output={output}>
        <figcaption>
          <MessageText message={subject} /> {heading}
        </figcaption>
        <pre tabIndex={0}>
          {shared}
          {own.map(({ value, added, removed }, index) => (added || removed ? <mark key={index}>{value}</mark> : value))}
          {own.length === 0 && <i>(nothing more)</i>}
        </pre>
      </figure>
    );
  };
  return (
    <div className="compared-outputs">
      {side("plain", "in the plain run")}
      {side("stressed", "in this run")}
    </div>
  );
}
