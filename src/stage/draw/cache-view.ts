import type { States } from "../../model/node-state";
import type { EntryDetail } from "../../trace/details";
import { countBelow } from "../../trace/event-index";
import { EventType } from "../../trace/events";
import { formatBytes, formatCount } from "../../trace/format";
import type { Replay } from "../../trace/replay";
import type { NodeId, Position } from "../../trace/types";
import { clamp } from "../geometry";
import { ACTOR, CACHE } from "../layout/metrics";
import type { Spot } from "../layout/units";
import { entryName, eventsOf, mostEntries, subtitleOf } from "../words/labels";
import { phrase, type Phrase } from "../words/status";
import { Label } from "./label";
import { Shell, type NodeView } from "./node-view";
import { add } from "./svg";

const ICON = "M0 2.5a6 2.5 0 0112 0a6 2.5 0 01-12 0v8a6 2.5 0 0012 0v-8M0 6.5a6 2.5 0 0012 0";

/** A cache, with its entries and what it last did. */
export function cacheView(replay: Replay, { node, box }: Spot, positionOf: (node: NodeId) => Position): NodeView {
  const shell = new Shell(replay, node, box);
  const { handle } = shell;
  const { width, height } = box;
  const line = { x: CACHE.padding, room: width - 2 * CACHE.padding };
  add(handle, "rect", { class: "ss-shape", width, height, rx: 8 });
  add(handle, "path", { class: "ss-glyph", d: ICON, transform: `translate(${CACHE.padding} 8)` });
  add(handle, "path", { class: "ss-rule", d: `M0 28h${width}` });
  const room = line.room - CACHE.icon;
  const title = new Label(handle, { x: line.x + CACHE.icon, room, y: 19, font: shell.font }, shell.name);
  const corner = { x: width - CACHE.padding, room: room - title.width - 6, y: 19, anchor: "end" } as const;
  new Label(handle, { ...corner, font: "code" }).say(phrase("plain", subtitleOf(replay, node), ""));
  const rows = Array.from(
    { length: clamp(mostEntries(replay, node), 1, CACHE.maxRows) },
    (_, i) => new Label(handle, { ...line, y: 46 + i * ACTOR.line, font: "code" }),
  );
  const status = new Label(handle, { ...line, y: height - 11, font: "detail" });

  const writers = replay.graph.incoming(node).map(({ from }) => from);
  const changes = eventsOf(replay, node, EventType.Store, EventType.Evict);
  const operations = eventsOf(replay, node, EventType.Store, EventType.Evict, EventType.Lookup);
  let listed = { changes: 0, entries: [] as EntryDetail[] };

  function statusAt(position: Position, states: States): Phrase {
    const writing = writers.map(states).filter((writer) => writer.created && writer.status === "active");
    const written = writing.reduce((sum, writer) => sum + writer.sentBytes, 0);
    if (writing.length > 0) return phrase("busy", `writing · ${formatBytes(written)}`, "writing");
    const entries = formatCount(listed.entries.length, "entry", "entries");
    const last = replay.event(operations[countBelow(operations, position) - 1]);
    if (last.type === EventType.Lookup) {
      return last.value > 0
        ? phrase("good", `hit · ${entries}`, "hit")
        : phrase("pressure", `miss · ${entries}`, "miss");
    }
    const stored = listed.entries.reduce((sum, { bytes }) => sum + bytes, 0);
    return phrase("plain", stored > 0 ? `${entries} · ${formatBytes(stored)}` : entries, entries);
  }

  return {
    shell,
    watches: [node, ...writers],
    update(states) {
      const position = positionOf(node);
      const changed = countBelow(changes, position);
      if (changed !== listed.changes) listed = { changes: changed, entries: replay.cacheEntries(node, position) };
      const names = listed.entries.map(entryName);
      if (names.length > rows.length)
        names.splice(rows.length - 1, Infinity, `+${names.length - rows.length + 1} more`);
      rows.forEach((row, i) => row.write(names[i] ?? (i === 0 ? "(empty)" : "")));
      const words = statusAt(position, states);
      status.say(words);
      shell.describe(states(node).status, words.wordings[0], ...names);
    },
  };
}
