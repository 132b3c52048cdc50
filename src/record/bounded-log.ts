import type { Detail } from "../trace/details";
import { formatNumber } from "../trace/format";
import { TraceLog } from "../trace/log";
import type { DetailId, NodeId, NodeInfo, RunEnd } from "../trace/types";
import { charactersIn, RECORDING_LIMITS } from "./limits";

const UNITS = { events: "events", nodes: "streams, readers and other nodes", characters: "characters of text" };

/** A log that stops taking things once it is full, while the program goes on. */
export class BoundedLog extends TraceLog {
  #met?: keyof typeof RECORDING_LIMITS;
  #characters = 0;

  constructor() {
    super({ maxEvents: RECORDING_LIMITS.events });
  }

  override addNode(info: NodeInfo): NodeId {
    if (this.nodes.length > RECORDING_LIMITS.nodes) this.#stopAt("nodes");
    return super.addNode(info);
  }

  override addDetail(detail: Detail): DetailId {
    if (!this.sealed) this.#characters += charactersIn(detail);
    if (this.#characters > RECORDING_LIMITS.characters) this.#stopAt("characters");
    return super.addDetail(detail);
  }

  /** How the trace ends, if it is full. */
  get overflow(): RunEnd | undefined {
    const limit = this.eventCount >= RECORDING_LIMITS.events ? "events" : this.#met;
    if (!limit) return undefined;
    const amount = `${formatNumber(RECORDING_LIMITS[limit])} ${UNITS[limit]}`;
    return { kind: "limit", message: `Recording stopped at the limit of ${amount}. The program went on without it.` };
  }

  #stopAt(limit: keyof typeof RECORDING_LIMITS): void {
    if (!this.sealed) this.#met = limit;
    this.sealed = true;
  }
}
