import type { Replay } from "../../../trace/replay";
import type { NodeId, NodeKind } from "../../../trace/types";
import type { Action } from "./action";
import type { Foresight } from "./foresight";
import type { Outline } from "./outline";
import type { Reach } from "./reach";

/** One thing to do with a node, or a choice of things. */
export interface Operation {
  /** Stays the same from run to run, while the label may not. */
  id: string;
  label: string;
  /** Left out if it has choices, or if there is nothing for it to do just now. */
  action?: Action;
  choices?: Operation[];
  /** Why it will fail. */
  fails?: string;
  hint?: string;
  /** The setting that its code depends on. */
  uses?: keyof Settings;
}

export interface Settings {
  highWaterMark: number;
  /** What enqueue() and write() send. Empty for a numbered chunk. */
  chunk: string;
}

/** The end of a run, where the next line goes. */
export interface Situation extends Reach {
  replay: Replay;
  outline: Outline;
  foresee: Foresight;
  settings: Settings;
}

/** A call of a method, such as `.body.tee()`, on the code `on`. Its label leaves `on` out, and any arguments. */
export function method(on: string, call: string, action: Action = {}, fails?: string): Operation {
  const label = call.replace(/\(.+\)$/, "(…)");
  return { id: label, label, action: { call: on + call, ...action }, fails };
}

/** The nodes of a kind that the program can name, with their code. */
export function reachable({ paths, replay }: Situation, kind: NodeKind): [NodeId, string][] {
  return [...paths].filter(([node]) => replay.trace.nodes[node].kind === kind);
}
