import { isHeldBack } from "../../model/node-state";
import type { Replay } from "../../trace/replay";
import type { NodeId } from "../../trace/types";
import { ACTOR, FOLDED, JOINT } from "../layout/metrics";
import type { Spot } from "../layout/units";
import type { Font } from "../text";
import { captionOf, showsRoute, subtitleOf } from "../words/labels";
import { actorStatus, endingOf, phrase, routeStatus } from "../words/status";
import { Label } from "./label";
import { Shell, type NodeView } from "./node-view";
import { add } from "./svg";

/** A source, sink, transform, reader, writer or page. */
export function actorView(replay: Replay, { node, box }: Spot): NodeView {
  const { kind } = replay.trace.nodes[node];
  const shell = new Shell(replay, node, box);
  const { width, height } = box;
  const rx = kind === "source" || kind === "sink" ? 24 : 8;
  add(shell.handle, "rect", { class: kind === "transform" ? "ss-shape ss-fold" : "ss-shape", width, height, rx });
  if (kind === "page") {
    add(shell.handle, "path", { class: "ss-rule", d: `M0 ${ACTOR.pageBar + 2}h${width}` });
    add(shell.handle, "path", { class: "ss-glyph", d: "M9 7.5h.5m5 0h.5m5 0h.5" });
  }
  let y = ACTOR.margin - 4 + (kind === "page" ? ACTOR.pageBar : 0);
  const nextLine = (font: Font, text?: string): Label =>
    new Label(shell.handle, { x: width / 2, y: (y += ACTOR.line), font, room: width - 16, anchor: "middle" }, text);
  nextLine(shell.font, shell.name);
  const subtitle = subtitleOf(replay, node);
  if (subtitle) nextLine("code", subtitle);
  const status = nextLine("detail");
  return withStatus(replay, node, shell, status, showsRoute(replay, node) ? nextLine("detail") : undefined);
}

/** The box round the two sides of a folded transform. */
export function foldedTransformView(replay: Replay, { node, box }: Spot): NodeView {
  const shell = new Shell(replay, node, box);
  const { width, height } = box;
  shell.element.prepend(add(undefined, "rect", { class: "ss-shape ss-fold", width, height, rx: 12 }));
  add(shell.handle, "rect", { class: "ss-hit", width, height: FOLDED.header });
  const line = { x: width / 2, room: width - 20, anchor: "middle" } as const;
  new Label(shell.handle, { ...line, y: 18, font: shell.font }, shell.name);
  return withStatus(replay, node, shell, new Label(shell.handle, { ...line, y: 33, font: "detail" }));
}

/** A tee or a pipe. */
export function jointView(replay: Replay, { node, box }: Spot): NodeView {
  const shell = new Shell(replay, node, box);
  const { handle } = shell;
  const { radius, pipeWidth, pipeHeight } = JOINT;
  const x = box.width / 2;
  add(handle, "rect", { class: "ss-hit", width: box.width, height: box.height });
  if (replay.trace.nodes[node].kind === "tee") {
    add(handle, "circle", { class: "ss-shape ss-tee", cx: x, cy: radius, r: radius });
    add(handle, "text", { class: "ss-strong ss-inverse", x, y: radius + 4, "text-anchor": "middle" }).append("tee");
  } else {
    const shape = { x: x - pipeWidth / 2, y: radius - pipeHeight / 2, width: pipeWidth, height: pipeHeight };
    add(handle, "rect", { class: "ss-shape", ...shape, rx: pipeHeight / 2 });
    add(handle, "path", { class: "ss-glyph", d: `M${x - 8} ${radius}h16m-5-5l5 5l-5 5` });
  }
  const caption = captionOf(replay, node);
  const lines = [...caption, ""].map((text, i) => {
    const y = 2 * radius + (i + 1) * ACTOR.line - 3;
    return new Label(handle, { x, y, font: "detail", room: box.width, anchor: "middle" }, text);
  });
  return {
    shell,
    watches: withOutlets(replay, node),
    update(states) {
      const state = states(node);
      const waiting = isHeldBack(replay, node, states) ? phrase("pressure", "held back") : phrase("plain", "");
      const words = endingOf(state) ?? waiting;
      lines[caption.length].say(words);
      shell.describe(state.status, ...caption, words.wordings[0]);
    },
  };
}

function withStatus(replay: Replay, node: NodeId, shell: Shell, status: Label, route?: Label): NodeView {
  const subtitle = subtitleOf(replay, node);
  return {
    shell,
    watches: [...withOutlets(replay, node), replay.trace.nodes[node].owner ?? node],
    update(states) {
      const state = states(node);
      const words = actorStatus(replay, node, states, isHeldBack(replay, node, states));
      status.say(words);
      route?.say(routeStatus(state));
      shell.describe(state.status, subtitle, words.wordings[0], route && routeStatus(state).wordings[0]);
    },
  };
}

/** A node, and the streams whose queues can hold it back. */
export function withOutlets({ graph }: Replay, node: NodeId): NodeId[] {
  return [node, ...graph.outgoing(node).map(({ to }) => to)];
}
