import { queueLength } from "../../model/node-state";
import { isFull } from "../../trace/backpressure";
import { formatBytes } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import { NEVER } from "../../trace/state";
import type { NodeId } from "../../trace/types";
import { BADGE, CHUNK, STREAM } from "../layout/metrics";
import type { Spot } from "../layout/units";
import { trackOf, type ChunkSlots } from "../motion/chunk-slots";
import { textWidth } from "../text";
import { everRead } from "../words/labels";
import { formatAmount, streamStatus, streamTag } from "../words/status";
import { Label } from "./label";
import { Shell, type NodeView } from "./node-view";
import { add, set, show } from "./svg";

const TITLE_BASELINE = 19;
const STATUS_BASELINE = 70;
const BADGE_ROW = 79;

/** A readable or a writable: its queue with the high-water mark, how it stands, and its badges. */
export function streamView(replay: Replay, spot: Spot, slots: ChunkSlots): NodeView {
  const { node, box, folded } = spot;
  const { kind, hiddenCopy } = replay.trace.nodes[node];
  const shell = new Shell(replay, node, box);
  const { handle } = shell;
  const track = trackOf(spot);
  const room = track.width;
  const shape = hiddenCopy ? "ss-shape ss-hidden-copy" : "ss-shape";
  add(handle, "rect", { class: shape, width: box.width, height: box.height, rx: 8 });
  add(handle, "rect", { class: "ss-track", ...track, rx: 5 });

  const line = { x: track.x, room };
  const title = folded ? undefined : new Label(handle, { ...line, y: TITLE_BASELINE, font: shell.font });
  const corner = folded
    ? { x: box.width / 2, anchor: "middle" as const }
    : { x: track.x + room, anchor: "end" as const };
  const tag = new Label(handle, { ...corner, y: TITLE_BASELINE, font: "detail", room });
  const status = folded ? undefined : new Label(handle, { ...line, y: STATUS_BASELINE, font: "detail" });
  const count = new Label(handle, { x: track.x + 4, y: STREAM.port + 4, font: "strong", room });
  const hint = new Label(handle, { x: track.x + 6, y: STREAM.port + 4, font: "detail", room: room - 12 });
  const placeholder = add(handle, "rect", {
    class: "ss-vacancy",
    x: slots.slotX(spot, 0) - slots.chunkWidth / 2,
    y: STREAM.port - CHUNK.height / 2,
    width: slots.chunkWidth,
    height: CHUNK.height,
    rx: 4,
  });

  const markAt = slots.slotX(spot, chunksBelowMark(replay, node) - 0.5);
  const markX = Math.max(track.x + 1, markAt);
  add(handle, "line", {
    class: "ss-water-mark",
    x1: markX,
    x2: markX,
    y1: track.y - 3,
    y2: track.y + track.height + 3,
  });
  const hintText = !folded && markAt < track.x ? markText(replay, node) : "";
  const hintEnd = track.x + 10 + textWidth(hintText, "detail");

  if (folded) {
    const centred = (width: number, y: number): { x: number; y: number } => ({ x: (box.width - width) / 2, y });
    shell.addBadge("locked", centred(BADGE.locked, BADGE_ROW - BADGE.height - 1));
    if (kind === "readable") shell.addBadge("disturbed", centred(BADGE.disturbed, BADGE_ROW + 2));
  } else {
    shell.addBadge("locked", { x: track.x, y: BADGE_ROW - 1 });
    if (kind === "readable") shell.addBadge("disturbed", { x: track.x + BADGE.locked + 5, y: BADGE_ROW - 1 });
  }

  const isNeverRead = kind === "readable" && !everRead(replay, node);
  return {
    shell,
    watches: [node],
    update(states) {
      const state = states(node);
      const queued = queueLength(state);
      const drawn = slots.drawnOf(spot, queued);
      const ending = streamTag(replay, node, state);
      const words = streamStatus(replay, node, state, isNeverRead);
      const isEchoed = !folded && shell.name === ending.wordings[0];
      // A folded side has one line, which goes to its name until it has news.
      if (folded && ending.wordings.includes(kind)) ending.wordings = [shell.name, kind];
      tag.say(
        isEchoed ? { ...ending, wordings: [""] } : ending,
        folded ? room : room - textWidth(shell.name, shell.font) - 6,
        room,
      );
      title?.write(shell.name, tag.width > 0 ? room - tag.width - 5 : room);
      status?.say(words);
      count.write(drawn < queued ? `+${formatAmount(queued - drawn)}` : "");
      const hintHasRoom = drawn === queued && slots.slotX(spot, Math.max(1, queued) - 0.5) > hintEnd;
      hint.write(hintHasRoom && state.status === kind ? hintText : "");
      show(placeholder, kind === "writable" && state.inFlight !== 0 && drawn > 0);
      shell.setBadge("locked", state.holder !== 0);
      shell.setBadge("disturbed", state.disturbedAt !== NEVER);
      set(shell.element, { "data-backpressure": isFull(replay, node, state) });
      shell.describe(state.status, ending.wordings[0], words.wordings[0]);
    },
  };
}

/** How many of the stream's typical chunks its high-water mark amounts to. */
function chunksBelowMark(replay: Replay, stream: NodeId): number {
  const { highWaterMark = 0, unit } = replay.trace.nodes[stream];
  if (highWaterMark === 0 || unit === "chunks") return Math.ceil(highWaterMark);
  const sample = replay.arrivals(stream).subarray(0, 16);
  const total = sample.reduce((sum, index) => sum + replay.trace.events.value[index], 0);
  return Math.ceil(total > 0 ? (highWaterMark * sample.length) / total : highWaterMark);
}

/** Names a mark that lies beyond the end of the drawn queue. */
function markText({ trace }: Replay, stream: NodeId): string {
  const { highWaterMark = 0, unit } = trace.nodes[stream];
  if (!Number.isFinite(highWaterMark)) return "no limit";
  return `mark ${unit === "bytes" ? formatBytes(highWaterMark) : formatAmount(highWaterMark)}`;
}
