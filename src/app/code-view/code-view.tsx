import { memo, useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode } from "react";
import type { Problem } from "../editor/problems";
import { useAppStore } from "../store/context";
import { isViewingTrace } from "../store/run";
import { colouredLines, type Piece } from "./syntax";
import { lineHandlers, useRunMarks, type LineHandlers } from "./use-run-marks";

/** A program that cannot be edited, with the editor's marks, at a fiftieth of the editor's download. */
export default function CodeView({ text, file }: { text: string; file: number }): ReactNode {
  const store = useAppStore();
  const scroller = useRef<HTMLDivElement>(null);
  const lines = useMemo(() => colouredLines(text), [text]);
  const handlers = useMemo(() => lineHandlers(store, file), [store, file]);
  const { currentLine, litLines, problems } = useRunMarks(file);
  const problemAt = useMemo(
    () => new Map(problems.underlines.toReversed().map((problem) => [problem.site.line, problem])),
    [problems],
  );

  const shownLine = currentLine ?? problems.ending?.site.line;
  useEffect(() => {
    if (scroller.current && shownLine) reveal(scroller.current, shownLine);
  }, [shownLine]);

  function runOnShortcut(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || isViewingTrace(store.getState())) return;
    event.preventDefault();
    void store.getState().run();
  }

  return (
    <div
      ref={scroller}
      className="editor code-view"
      role="textbox"
      aria-label="Program"
      aria-readonly
      aria-multiline
      tabIndex={0}
      onKeyDown={runOnShortcut}
      onMouseLeave={() => handlers.onHoverLine(undefined)}
    >
      {text === "" ? (
        <p className="empty">There is no source to show.</p>
      ) : (
        lines.map((pieces, index) => (
          <Line
            key={index}
            number={index + 1}
            pieces={pieces}
            current={index + 1 === currentLine}
            lit={litLines.includes(index + 1)}
            problem={problemAt.get(index + 1)}
            handlers={handlers}
          />
        ))
      )}
    </div>
  );
}

interface LineProps {
  number: number;
  pieces: Piece[];
  current: boolean;
  lit: boolean;
  problem?: Problem;
  handlers: LineHandlers;
}

const Line = memo(function Line({ number, pieces, current, lit, problem, handlers }: LineProps): ReactNode {
  return (
    <div
      className="code-line"
      aria-current={current ? "step" : undefined}
      data-lit={lit}
      onMouseEnter={() => handlers.onHoverLine(number)}
    >
      <span className="code-number" data-line={number} aria-hidden onClick={() => void handlers.onRunToLine(number)} />
      <code data-severity={problem?.severity} title={problem?.message}>
        {pieces.map(({ text, kind }, index) => (
          <span key={index} data-syntax={kind}>
            {text}
          </span>
        ))}
      </code>
    </div>
  );
});

/** Scrolls only the code: the page must stay where the reader put it. */
function reveal(scroller: HTMLElement, line: number): void {
  const row = scroller.children[line - 1];
  if (!(row instanceof HTMLElement)) return;
  const { scrollTop, clientHeight } = scroller;
  if (row.offsetTop < scrollTop || row.offsetTop + row.offsetHeight > scrollTop + clientHeight)
    scroller.scrollTop = row.offsetTop - clientHeight / 2;
}
