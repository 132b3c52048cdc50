import { edgeState, type EdgeState, type States } from "../../model/node-state";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { lengthOf, pointAlong, type Point } from "../geometry";
import type { Wire } from "../layout/rows";
import { withOutlets } from "./actor-view";
import { add, pathThrough, set, translate } from "./svg";
import { EDGE_SIGNS } from "./tokens";

export interface WireView {
  readonly element: SVGGElement;
  show(state: EdgeState | "unborn"): void;
}

export interface EdgeView {
  readonly element: SVGGElement;
  readonly watches: readonly NodeId[];
  update(states: States): void;
}

/** An edge this long may turn back on itself, so it shows which way it runs. */
const LONG_EDGE = 260;
const ARROW = "M-1.5-3l3 3l-3 3";

/** A line at either level, with a sign in its middle. */
export function wireView(line: readonly Point[], className: string): WireView {
  const element = add(undefined, "g", { class: className });
  add(element, "path", { class: "ss-wire", d: pathThrough(line) });
  const [middle, ahead] = [pointAlong(line, 0.5), pointAlong(line, 0.51)];
  const angle = Math.round((Math.atan2(ahead.y - middle.y, ahead.x - middle.x) * 180) / Math.PI);
  const sign = add(element, "path", { class: "ss-wire-sign", transform: `${translate(middle)} rotate(${angle})` });
  const plainSign = lengthOf(line) > LONG_EDGE ? ARROW : undefined;
  return {
    element,
    show(state) {
      set(element, { "data-flow": state });
      set(sign, { d: state === "unborn" ? undefined : (EDGE_SIGNS[state] ?? plainSign) });
    },
  };
}

export function edgeView(replay: Replay, { edge, line }: Wire): EdgeView {
  const wire = wireView(line, edge.kind === "relay" ? "ss-edge ss-relay" : "ss-edge");
  return {
    element: wire.element,
    watches: [...withOutlets(replay, edge.from), ...withOutlets(replay, edge.to)],
    update: (states) => wire.show(edgeState(replay, edge, states)),
  };
}
