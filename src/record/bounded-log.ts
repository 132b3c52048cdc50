import { LIMITS } from "../runtime/limits";
import type { Detail } from "../trace/details";
import { formatNumber } from "../trace/format";
import { TraceLog } from "../trace/log";
import type { RuleName } from "../trace/rules";
import type { DetailId, NodeId, NodeInfo, RunEnd } from "../trace/types";

/** A real program shares its memory with the recording, so these are below the sandbox's limits. */
export const RECORDING_LIMITS = { events: 2_000_000, nodes: 100_000, characters: LIMITS.consoleCharacters };

const UNITS = { events: "events", nodes: "streams, readers and other nodes", characters: "characters of text" };

/** A log that stops taking things once it is full, while the program goes on. */
export class BoundedLog extends TraceLog {
  #met?: keyof typeof RECORDING_LIMITS;
  #characters = 0;

  constructor(rules: RuleName[] = []) {
    super({ rules, maxEvents: RECORDING_LIMITS.events });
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

function charactersIn(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 0;
  return Object.values(value).reduce((sum: number, part) => sum + charactersIn(part), 0);
}
