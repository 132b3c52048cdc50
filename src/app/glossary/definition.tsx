import type { ReactNode } from "react";
import { GLOSSARY } from "../../lessons/glossary";
import { Inline } from "../course/prose";

/** One entry of the glossary, where the word is met. */
export default function Definition({ term }: { term: string }): ReactNode {
  const entry = GLOSSARY.find((candidate) => candidate.term === term);
  return (
    entry && (
      <p className="definition prose">
        <dfn>{term}</dfn>: <Inline html={entry.meaning} />
      </p>
    )
  );
}
