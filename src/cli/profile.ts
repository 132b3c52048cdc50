import { profileOf } from "../analysis/profile";
import { cellsOf, clockNote, profileTables, type ProfileRow, type ProfileTable } from "../analysis/profile/table";
import { ACTIVITIES, flowOf } from "../model/flow";
import { plainText } from "../model/message";
import { formatNumber, formatShare, formatTime } from "../trace/format";
import { Replay } from "../trace/replay";
import type { Trace } from "../trace/types";
import { printableLine } from "./terminal";

const HEADINGS = ["stage", "line", "in → out", "size", "first chunk", "peak queue", "working", "held back", "waiting"];

/** The profile as `--profile` prints it. */
export function profileText(trace: Trace): string {
  const tables = tablesOf(trace);
  if (tables.length === 0) return "No chunk moved, so there is nothing to profile.\n";
  const note = clockNote(trace);
  const blocks = [...tables.map((table) => tableLines(trace, table)), ...(note ? [[note]] : [])];
  return blocks.map((lines) => lines.map(printableLine).join("")).join("\n");
}

/** The profile as `--json` gives it. docs/profile.md describes the fields. */
export function profileJson(trace: Trace): object {
  return {
    pipelines: tablesOf(trace).map(({ name, duration, sentence, rows }) => ({
      name,
      bottleneck: rows.find(({ setsPace }) => setsPace)?.name ?? null,
      summary: plainText(sentence),
      durationMs: rounded(duration),
      stages: rows.map((row) => stageJson(trace, row)),
    })),
  };
}

function tablesOf(trace: Trace): ProfileTable[] {
  const replay = new Replay(trace);
  return profileTables(flowOf(replay), profileOf(replay));
}

function stageJson(
  { sites, sources, realClock }: Trace,
  { name, subtitle, card, count, stage, shares }: ProfileRow,
): object {
  const { source, line } = sites[card.site];
  return {
    name,
    line: Math.max(1, line),
    ...(realClock && { file: sources[source]?.name }),
    kind: card.role,
    description: subtitle,
    count,
    chunksIn: stage.in.chunks,
    chunksOut: stage.out.chunks,
    bytesIn: stage.in.bytes,
    bytesOut: stage.out.bytes,
    charactersIn: stage.in.characters,
    charactersOut: stage.out.characters,
    firstChunkMs: stage.firstChunk === undefined ? null : rounded(stage.firstChunk),
    peakQueue: stage.peakQueue.chunks,
    peakQueueBytes: stage.peakQueue.bytes,
    lifeMs: rounded(stage.life),
    working: rounded(shares?.working ?? 0),
    heldBack: rounded(shares?.held ?? 0),
    waiting: rounded(shares?.waiting ?? 0),
  };
}

function rounded(value: number): number {
  return Number(value.toFixed(6));
}

function tableLines(trace: Trace, { name, duration, sentence, rows }: ProfileTable): string[] {
  const cells = [HEADINGS, ...rows.map((row) => rowCells(trace, row))];
  const widths = HEADINGS.map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  const lines = cells.map((row, index) => {
    const padded = row.map((cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])));
    // A column with nothing under its heading is left out.
    const shown = padded.filter((_, column) => cells.some((each, at) => at > 0 && each[column] !== ""));
    return `${rows[index - 1]?.setsPace ? "*" : " "} ${shown.join("  ")}`.trimEnd();
  });
  return [`Profile of ${name} (${formatTime(duration)})`, ...lines, plainText(sentence)];
}

function rowCells({ sites, sources }: Trace, row: ProfileRow): string[] {
  const { name, count, card, shares } = row;
  const { chunks, size, firstChunk, peak, peakSize } = cellsOf(row);
  const { source, line } = sites[card.site];
  const file = sources.length > 1 ? `${sources[source]?.name}:` : "";
  return [
    count > 1 ? `${name} ×${formatNumber(count)}` : name,
    line > 0 ? `${file}${line}` : "",
    chunks,
    size,
    firstChunk,
    peakSize ? `${peak} (${peakSize})` : peak,
    ...ACTIVITIES.map((activity) => (shares ? formatShare(shares[activity]) : "")),
  ];
}
