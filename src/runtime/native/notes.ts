import type { Recorder } from "../../engine";
import { detailAt } from "../../trace/details";
import { EventType } from "../../trace/events";
import { eventsOfType } from "../../trace/read";
import type { Trace } from "../../trace/types";

/** What the program used that is Streamscope's in both runs, and so proves nothing about the browser. */
export type StandIn = "cache" | "service-worker" | "fetch" | "null-body" | "resend" | "upload" | "blob-stream";

/** What a run tells the comparison besides its output. It travels in the trace, as remarks. */
export interface RunNotes {
  standIns: string[];
  /** Such as "ReadableStream.from" and "Response.prototype.textStream". */
  missing: string[];
  /** The errors that the program met, as "TypeError: message". */
  errors: string[];
}

export type Note = (kind: keyof RunNotes, text: string) => void;

const MOST_NOTES = 500;

export function noteTaker(recorder: Recorder): Note {
  const taken = new Set<string>();
  return (kind, text) => {
    const remark = `${kind}=${text}`;
    if (taken.has(remark) || (kind === "errors" && taken.size >= MOST_NOTES)) return;
    taken.add(remark);
    recorder.remark(remark, 0);
  };
}

export function readNotes(trace: Trace): RunNotes {
  const notes: RunNotes = { standIns: [], missing: [], errors: [] };
  for (const { detail } of eventsOfType(trace, EventType.Remark)) {
    const match = /^(standIns|missing|errors)=(.*)$/s.exec(detailAt(trace, detail, "text")?.text ?? "");
    if (match) notes[match[1] as keyof RunNotes].push(match[2]);
  }
  return notes;
}
