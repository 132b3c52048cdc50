import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { lengthOf, pointAlong } from "../geometry";
import type { Wire } from "../layout/rows";
import { flowOf } from "../words/flow";
import type { States } from "../words/status";
import { withOutlets } from "./actor-view";
import { add, pathThrough, set, translate } from "./svg";
import { FLOW_SIGNS } from "./tokens";

export interface EdgeView {
  readonly element: SVGGElement;
  readonly watches: readonly NodeId[];
  update(states: States): void;
}

/** An edge this long may turn back on itself, so it shows which way it runs. */
const LONG_EDGE = 260;
const ARROW = "M-1.5-3l3 3l-3 3";

export function edgeView(replay: Replay, { edge, line }: Wire): EdgeView {
  const element = add(undefined, "g", { class: edge.kind === "relay" ? "ss-edge ss-relay" : "ss-edge" });
  add(element, "path", { class: "ss-wire", d: pathThrough(line) });
  const [middle, ahead] = [pointAlong(line, 0.5), pointAlong(line, 0.51)];
  const angle = Math.round((Math.atan2(ahead.y - middle.y, ahead.x - middle.x) * 180) / Math.PI);
  const sign = add(element, "path", { class: "ss-wire-sign", transform: `${translate(middle)} rotate(${angle})` });
  const plainSign = lengthOf(line) > LONG_EDGE ? ARROW : undefined;
  return {
    element,
    watches: [...withOutlets(replay, edge.from), ...withOutlets(replay, edge.to)],
    update(states) {
      const flow = flowOf(replay, edge, states);
      set(element, { "data-flow": flow });
      set(sign, { d: FLOW_SIGNS[flow] ?? plainSign });
    },
  };
}
