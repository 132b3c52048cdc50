import { createElement, Fragment, type ReactNode } from "react";
import type { Analysis } from "../analysis/analyse";
import { colouredLines } from "../app/code-view/syntax";
import { stillPicture, type StillOptions } from "../stage/still";

/** A picture is laid out for each of these widths, and pages.css shows the one that fits. */
const WIDTHS = { wide: 720, narrow: 340 };

/** An element that holds the course's or the manual's own HTML. */
export function Html({ as = "span", html }: { as?: string; html: string }): ReactNode {
  return createElement(as, { className: "prose", dangerouslySetInnerHTML: { __html: html } });
}

export function Code({ source }: { source: string }): ReactNode {
  return (
    <pre>
      <code>
        {colouredLines(source).map((pieces, line) => (
          <span key={line} className="line">
            {pieces.map(({ text, kind }, index) =>
              createElement(kind ? "span" : Fragment, { key: index, ...(kind && { "data-syntax": kind }) }, text),
            )}
            {"\n"}
          </span>
        ))}
      </code>
    </pre>
  );
}

/** What a run printed. */
export function Output({ run }: { run: Analysis }): ReactNode {
  if (run.console.length === 0) return null;
  return (
    <>
      <p>The program prints:</p>
      <pre>
        <samp>{run.console.map(({ text }) => text).join("\n")}</samp>
      </pre>
    </>
  );
}

interface PictureProps extends Omit<StillOptions, "width"> {
  run: Analysis;
  /** The caption. */
  children: ReactNode;
}

export function Picture({ run, children, ...options }: PictureProps): ReactNode {
  const paces = run.profile.pipelines.map(({ pace }) => pace);
  return (
    <figure>
      {Object.entries(WIDTHS).map(([name, width]) => (
        <div
          key={name}
          className={`picture picture-${name}`}
          role="img"
          aria-label="The streams of the program, and the chunks in them"
          dangerouslySetInnerHTML={{
            __html: stillPicture(run.replay, {
              ...options,
              paces,
              width,
              level: name === "narrow" ? "auto" : options.level,
            }),
          }}
        />
      ))}
      <figcaption>{children}</figcaption>
    </figure>
  );
}

/** Its children are the still version. With scripts, the viewer takes their place. */
export function Live({ attributes, children }: { attributes: Record<string, string>; children: ReactNode }): ReactNode {
  return createElement("stream-scope", { "data-still": "", ...attributes }, children);
}
