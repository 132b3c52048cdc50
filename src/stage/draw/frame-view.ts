import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { NodeId } from "../../trace/types";
import type { Box } from "../geometry";
import { BADGE, FRAME } from "../layout/metrics";
import { frameStatus } from "../words/status";
import { Label } from "./label";
import { Shell, type NodeView } from "./node-view";
import { add, rounded, set, show, translate } from "./svg";

export interface FrameView extends NodeView {
  moveTo(box: Box, isSliding?: boolean): void;
}

/** A Request or Response: a frame round its body. `width` is the least that it ever has. */
export function frameView(replay: Replay, node: NodeId, box: Box, width: number): FrameView {
  const shell = new Shell(replay, node, box);
  const { element, handle } = shell;
  const { header, padding, inset, emptyHeight } = FRAME;
  const shape = add(undefined, "rect", { class: `ss-shape ss-${replay.trace.nodes[node].kind}`, rx: 12 });
  element.prepend(shape);
  add(handle, "rect", { class: "ss-hit", width, height: header });
  const badgeX = width - BADGE.bodyUsed - padding - 2;
  new Label(handle, { x: inset, y: 20, font: shell.font, room: badgeX - inset - 4 }, shell.name);
  const status = new Label(handle, { x: inset, y: 38, font: "detail", room: width - 2 * inset });
  shell.addBadge("bodyUsed", { x: badgeX, y: 6 });

  const bodies = replay.graph.bodiesOf(node);
  const vacancy = add(element, "g");
  if (bodies.length === 0) {
    const slot = { x: padding, y: header, width: width - 2 * padding, height: emptyHeight };
    add(vacancy, "rect", { class: "ss-vacancy", ...slot, rx: 7 });
  }
  new Label(vacancy, { x: width / 2, y: header + 16, font: "detail", room: width, anchor: "middle" }, "no body");

  const view: FrameView = {
    shell,
    watches: [node, ...bodies],
    update(states) {
      const state = states(node);
      const words = frameStatus(replay, node, state);
      const isUsed = state.disturbedAt !== NEVER || (state.body !== 0 && states(state.body).disturbedAt !== NEVER);
      status.say(words);
      show(vacancy, state.body === 0);
      shell.setBadge("bodyUsed", isUsed);
      shell.describe(state.status, words.wordings[0], state.body === 0 ? "no body" : undefined);
    },
    moveTo(next, isSliding) {
      shell.box = next;
      set(element, { transform: translate(next) });
      set(shape, {
        width: rounded(next.width),
        height: rounded(next.height),
        "fill-opacity": isSliding ? 0.6 : undefined,
      });
    },
  };
  view.moveTo(box);
  return view;
}
