import { type Api, apiWords } from "../../trace/apis";
import type { RefusalReason } from "../../trace/details";
import { EventType } from "../../trace/events";
import type { ChunkId, Position, SiteId } from "../../trace/types";
import { host } from "../host";
import type { NodeReporter } from "./node-reporter";

export interface Refusal {
  reason: RefusalReason;
  operation: Api;
  /** What was called. */
  node?: NodeReporter;
  /** The stream whose state is in the way. */
  stream?: NodeReporter;
  chunk?: ChunkId;
  /** Just after the event to blame, where the stream's state does not tell. */
  blamed?: Position;
  /** For a refusal that comes after the call has returned. */
  site?: SiteId;
}

/** Reports that a call is refused, and returns the TypeError to throw or reject with. */
export function refuse(refusal: Refusal, message: string): TypeError {
  const error = reportRefusal(refusal, new TypeError(`${apiWords(refusal.operation)}: ${message}`));
  host().platform?.reword(error, refusal);
  return error;
}

export function refuseArgument(operation: Api, message: string, kind: ErrorConstructor = TypeError): Error {
  return reportRefusal({ reason: "argument", operation }, new kind(`${apiWords(operation)}: ${message}`));
}

export function refuseLocked(operation: Api, stream: NodeReporter, node: NodeReporter = stream): TypeError {
  return refuse({ reason: "locked", operation, node, stream }, "the stream is locked.");
}

export function refuseReleased(operation: Api, holder: NodeReporter): TypeError {
  return refuse({ reason: "released", operation, node: holder }, `the ${holder.info.kind} has released its lock.`);
}

/** Reports a refusal whose error is given, such as the one that a stream has stored. */
export function reportRefusal<T>(refusal: Refusal, error: T): T {
  const { recorder } = host();
  const { reason, operation, node, stream, chunk = 0, blamed = 0, site = recorder.here() } = refusal;
  const idOf = (reporter?: NodeReporter): number => (reporter?.recorder === recorder ? reporter.id : 0);
  const log = recorder.traceLog;
  const detail = log.addDetail({ type: "refusal", reason, operation, error: recorder.errorId(error, site) });
  log.addEvent(EventType.Refuse, idOf(node), idOf(stream), chunk, blamed, detail, site, recorder.now());
  return error;
}
