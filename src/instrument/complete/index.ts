import type { AddedBlock } from "../../trace/added-lines";
import { unwrapProgram } from "../wrapping";
import { fillCache } from "./caches";
import { callUnused, noteNamelessExport, useIdleHolders, useLeftovers } from "./calls";
import type { Completion } from "./completion";
import { Draft } from "./draft";
import { sendEvents } from "./events";
import { readFramed, type Framed } from "./fragments";
import { standInForImports } from "./imports";
import { declareMissingNames } from "./missing-names";
import { addBindings, addCloudflareMembers, addDuplex, addMissingMembers, routeJson } from "./surroundings";

/** Nothing longer is a snippet, and completing it would keep the page waiting. */
const LONGEST_SNIPPET = 30_000;

/** In this order, since a call decides which code runs, and only code that runs needs stand-ins. */
const STEPS = [
  callUnused,
  noteNamelessExport,
  standInForImports,
  declareMissingNames,
  addMissingMembers,
  addCloudflareMembers,
  addBindings,
  addDuplex,
  routeJson,
  fillCache,
  useLeftovers,
  useIdleHolders,
  sendEvents,
];

/** Works out the lines that a snippet lacks, from its text alone. docs/pasting.md says what they can be. */
export function completeSnippet(source: string): Completion {
  const text = source.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  try {
    const extent = extentOf(text);
    const framed = text.length <= LONGEST_SNIPPET && readFramed(extent.code, extent.first, extent.last);
    if (framed) return complete(framed, extent);
  } catch (error) {
    // Code that is nested too deeply to analyse runs as it is.
    if (!(error instanceof RangeError)) throw error;
  }
  return { added: [], standIns: [], notes: [] };
}

/** Where the code is, in text that may also have a shebang, a Markdown fence or a page around it. */
interface Extent {
  code: string;
  /** The lines after which something can be added above and below. */
  first: number;
  last: number;
  isPage: boolean;
}

function extentOf(text: string): Extent {
  const code = unwrapProgram(text);
  const [lines, codeLines] = [text.trimEnd().split("\n"), code.split("\n")];
  const isCode = (line: string, index: number): boolean => line.trim() !== "" && line === codeLines[index];
  const isPage = code !== text && /^\s*</.test(text);
  if (code === text || isPage) return { code, first: 0, last: lines.length, isPage };
  return { code, first: Math.max(0, lines.findIndex(isCode)), last: lines.findLastIndex(isCode) + 1, isPage };
}

function complete({ snippet, frame }: Framed, { first, last, isPage }: Extent): Completion {
  const draft = new Draft(snippet);
  for (const step of STEPS) step(draft);
  const asWritten = (line: number): number => (frame && line > frame.after + 1 ? line - 1 : line);
  const notes = draft.notes.map((note) => ({ ...note, line: asWritten(note.line) }));
  const typos = notes.filter(({ kind }) => kind === "typo");
  if (typos.length > 0) return { added: [], standIns: [], notes: typos };

  const statements = new Map<number, string[]>();
  const add = (after: number, more: string[]): void => {
    if (more.length > 0) statements.set(after, [...(statements.get(after) ?? []), ...more]);
  };
  add(first, draft.above);
  if (frame) add(frame.after, [frame.head]);
  add(last, [...(frame ? [frame.tail] : []), ...draft.below, ...draft.write.helpers.declarations()]);
  const added = Array.from(statements, ([after, texts]): AddedBlock => {
    const lines = texts.flatMap((statement) => statement.split("\n"));
    return { after, lines: isPage ? ["<script>", ...lines, "</script>"] : lines };
  });
  return { added, standIns: draft.standIns, notes: frame ? [] : notes };
}
