import { useMemo, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { countBelow } from "../../trace/event-index";
import { formatCount } from "../../trace/format";
import type { ConsoleLine } from "../../trace/read";
import { useApp } from "../store/context";
import { SeverityIcon } from "../ui/severity-icon";
import { VirtualList } from "./virtual-list";

const LONGEST_LINE = 20_000;
/** Only a picture that the trace itself holds, so that showing a line never makes a request. */
const INLINE_IMAGE = /^data:image\//;

/** Everything that the run printed. What the picture has yet to reach is dimmed. */
export default function ConsolePanel({ analysis }: { analysis: Analysis }): ReactNode {
  const lines = analysis.console;
  const events = useMemo(() => lines.map(({ event }) => event), [lines]);
  const printed = useApp((state) => countBelow(events, state.position));
  if (lines.length === 0) return <p className="empty">The program printed nothing.</p>;
  return (
    <VirtualList
      className="console"
      role="log"
      aria-label="Console output"
      aria-live="off"
      count={lines.length}
      rowHeight={25}
      current={printed - 1}
    >
      {(index) => <Line line={lines[index]} later={index >= printed} />}
    </VirtualList>
  );
}

function Line({ line: { level, text, image }, later }: { line: ConsoleLine; later: boolean }): ReactNode {
  const severity = level === "error" ? "error" : level === "warn" ? "warning" : undefined;
  return (
    <div
      className="console-line"
      data-severity={severity}
      data-later={later}
      title={later ? "Printed later in the run" : undefined}
    >
      {severity && <SeverityIcon severity={severity} size={13} />}
      {text.slice(0, LONGEST_LINE)}
      {text.length > LONGEST_LINE && `… and ${formatCount(text.length - LONGEST_LINE, "more character")}`}
      {image && INLINE_IMAGE.test(image) && <img src={image} alt="The picture that the program showed" />}
    </div>
  );
}
