import { join, plainText, type Message, type MessagePiece } from "../../model/message";
import type { DetailId, NodeId, Position, Site } from "../../trace/types";
import type { Repair } from "./fixes/repair";
import type { FindingKind } from "./kinds";

export type { FindingKind };

export type Severity = "error" | "warning" | "note";

/** A place in the program, at a moment in the trace. */
export interface Moment {
  /** Just after the event in question. */
  position: Position;
  site: Site;
}

export interface Finding {
  kind: FindingKind;
  severity: Severity;
  /** A few words, in the program's own names. */
  title: Message;
  /** What happened and why, complete without the title. */
  message: Message;
  /** What to do. It is left out where no advice is sure. */
  fix?: Message;
  /** Edits that may carry out the advice, the likeliest first. None has been tried yet. */
  repairs?: Repair[];
  /** The part of the standard that says so. */
  link: string;
  /** Where the trouble shows. */
  effect: Moment;
  /** The earlier line behind it. */
  cause?: Moment;
  /** Other lines where the same cause shows later. */
  repeats?: Moment[];
  /** The nodes to mark, the one at fault first. */
  nodes: NodeId[];
}

/** A finding as a detector gives it, before those with one root are made one. */
export interface Draft extends Omit<Finding, "message"> {
  /** The sentences of its message. Those that are empty are left out. */
  says: MessagePiece[];
  /** The index of the event at the root of it. */
  root: number;
  /** The error that it explains, so that nothing else reports that error again. */
  error?: DetailId;
}

/** What to do about a finding. */
export type Advice = Pick<Draft, "fix" | "repairs">;

/** A finding as other programs get it. */
export interface FindingReport {
  kind: FindingKind;
  severity: Severity;
  line: number;
  causeLine?: number;
  /** The message, and then the fix. */
  message: string;
}

export function toReport({ kind, severity, effect, cause, message, fix }: Finding): FindingReport {
  return {
    kind,
    severity,
    line: Math.max(1, effect.site.line),
    ...(cause && { causeLine: cause.site.line }),
    message: plainText(join([message, fix], " ")),
  };
}
