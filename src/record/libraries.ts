import { type Api, apiWords } from "../trace/apis";
import { detailAt } from "../trace/details";
import { EventType } from "../trace/events";
import type { Trace } from "../trace/types";
import { attributeToProgram } from "./attribute";

/** Libraries try these on whatever they hold when they clean up, and ignore a refusal. */
const CLEANING_UP: Api[] = ["cancel", "abort", "close"];

/** Settles, in place, what the program is to answer for in a real trace, and at which of its lines. */
export function blameOwnLines(trace: Trace): Trace {
  excuseLibraries(trace);
  attributeToProgram(trace);
  return trace;
}

/** Turns into remarks, in place, the events that would be findings if the program's own code were behind them. */
function excuseLibraries(trace: Trace): void {
  const { sites, events } = trace;
  const { type, site, value } = events;
  const detail = (events.detail = Uint32Array.from(events.detail));
  const escaped = new Set(detail.filter((_, index) => type[index] === EventType.Uncaught));
  const remark = (index: number, text: string): void => {
    type[index] = EventType.Remark;
    value[index] = 0;
    detail[index] = trace.details.push({ type: "text", text }) - 1;
  };
  for (let index = 0; index < type.length; index++) {
    if (type[index] === EventType.Refuse && (site[index] === 0 || sites[site[index]].byLibrary)) {
      const refusal = detailAt(trace, detail[index], "refusal");
      if (refusal && CLEANING_UP.includes(refusal.operation) && !escaped.has(refusal.error)) {
        remark(index, `A library tries ${apiWords(refusal.operation)}, which is refused.`);
      }
    } else if (type[index] === EventType.Abandon && sites[site[index]].column === undefined) {
      // Only instrumented code, whose sites have columns, is seen to await the read again.
      if (!isReadAgainFirst(trace, index)) remark(index, "A read loses a race, and goes on waiting.");
    }
  }
}

/** True if a second read begins on the stream while the abandoned one still waits. */
function isReadAgainFirst({ events: { type, node } }: Trace, abandoned: number): boolean {
  for (let index = abandoned + 1; index < type.length; index++) {
    if (node[index] !== node[abandoned]) continue;
    if (type[index] === EventType.Read) return true;
    if (type[index] === EventType.Deliver || type[index] === EventType.ReadEnd) return false;
  }
  return false;
}
