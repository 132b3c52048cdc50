import type { ReactNode } from "react";

/** Prose at the even places, and code at the odd ones. */
export function CodeParts({ parts }: { parts: string[] }): ReactNode {
  return parts.map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code key={index} className="inline-code">
        {part}
      </code>
    ),
  );
}

/** Text in which backticks mark code. */
export function WithCode({ text }: { text: string }): ReactNode {
  return <CodeParts parts={text.split("`")} />;
}
