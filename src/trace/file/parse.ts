import { chunkColumns, eventColumns, narrowRows } from "../columns";
import { formatBytes, formatCount, formatNumber } from "../format";
import type { Column, Trace } from "../types";
import { UnsoundTrace, validateTrace } from "../validate";
import { fromBase64 } from "./base64";
import { decodeColumn, MOST_BYTES_PER_NUMBER } from "./column-codec";
import { fieldsOf, rowsOf, type Fields } from "./fields";
import { FILE_LIMITS, FORMAT, VERSION } from "./format";
import { inflateAtMost } from "./inflate";
import { migrate } from "./migrate";
import { withoutCredentials } from "./redact";
import { decodeText } from "./text";

const NOT_A_TRACE = "This is not a Streamscope trace file.";
const FORMAT_FIELD = new RegExp(`"format"\\s*:\\s*"${FORMAT}"`);

/** Reads a trace file. Throws an Error whose message is one sentence for a person. */
export function parseTraceFile(bytes: Uint8Array): Trace {
  refuseOversizedFile(bytes.length);
  const file = parseJson(decodeText(bytes).trim());
  try {
    const version = checkVersion(file.version);
    return withoutCredentials(validateTrace(migrate(unpackFile(file), version)));
  } catch (error) {
    if (!(error instanceof UnsoundTrace)) throw error;
    throw new Error(`The trace file is damaged (${error.message}).`, { cause: error });
  }
}

/** Lets a caller refuse a file by its size, without reading it. */
export function refuseOversizedFile(size: number): void {
  if (size <= FILE_LIMITS.fileBytes) return;
  throw new Error(
    `The file is too large: ${formatBytes(size)}, and the limit is ${formatBytes(FILE_LIMITS.fileBytes)}.`,
  );
}

/** Tells a trace file, even a damaged one, from a program, whatever the file is called. */
export function looksLikeTraceFile(bytes: Uint8Array): boolean {
  return namesTheFormat(decodeText(bytes).trimStart());
}

function namesTheFormat(text: string): boolean {
  return text.startsWith("{") && FORMAT_FIELD.test(text);
}

function parseJson(text: string): Fields {
  if (text === "") throw new Error("The file is empty.");
  if (!namesTheFormat(text)) throw new Error(NOT_A_TRACE);
  let file: Fields;
  try {
    file = JSON.parse(text);
  } catch (cause) {
    throw new Error("The trace file is cut short or damaged: it is not valid JSON.", { cause });
  }
  if (file.format !== FORMAT) throw new Error(NOT_A_TRACE);
  return file;
}

function checkVersion(version: unknown): number {
  if (!Number.isSafeInteger(version) || Number(version) < 1) throw new UnsoundTrace("it has no valid version");
  if (Number(version) <= VERSION) return Number(version);
  throw new Error(`The trace file is of version ${version}, which needs a newer Streamscope than this one.`);
}

function unpackFile(file: Fields): Fields {
  for (const table of ["sites", "nodes", "details"] as const) {
    if (Array.isArray(file[table])) checkCount(file[table].length, table, FILE_LIMITS[table]);
  }
  const [events, chunks, previews] = [file.events, file.chunks, file.previews].map(fieldsOf);
  const eventCount = checkCount(events.count, "events", FILE_LIMITS.events);
  const chunkCount = checkCount(chunks.count, "chunks", FILE_LIMITS.chunks);
  const previewBytes = checkCount(previews.count, "bytes of previews", FILE_LIMITS.previewBytes);
  return {
    ...file,
    nodes: rowsOf(file.nodes, (node) =>
      node.highWaterMark === "Infinity" ? { ...node, highWaterMark: Infinity } : node,
    ),
    events: narrowRows(unpackTable("events", events, eventColumns(eventCount))),
    chunks: narrowRows(unpackTable("chunks", chunks, chunkColumns(chunkCount))),
    previews: unpack("previews", previews.bytes, previewBytes),
  };
}

function unpackTable<T extends Record<keyof T, Column>>(table: string, packed: Fields, columns: T): T {
  for (const [name, column] of Object.entries<Column>(columns)) {
    const path = `${table}.${name}`;
    const bytes = unpack(path, packed[name], column.length * MOST_BYTES_PER_NUMBER);
    if (!decodeColumn(bytes, column)) throw new UnsoundTrace(`${path} does not hold the numbers that it should`);
  }
  return columns;
}

function unpack(path: string, text: unknown, limit: number): Uint8Array {
  if (typeof text !== "string") throw new UnsoundTrace(`${path} is missing`);
  const packed = fromBase64(text);
  const bytes = packed ? inflateAtMost(packed, limit) : "damaged";
  if (bytes === "damaged") throw new UnsoundTrace(`${path} cannot be unpacked`);
  if (bytes === "too large") throw new UnsoundTrace(`${path} is larger than its count allows`);
  return bytes;
}

function checkCount(count: unknown, things: string, limit: number): number {
  if (typeof count !== "number" || !Number.isInteger(count) || count < 0) {
    throw new UnsoundTrace(`it does not say how many ${things} it has`);
  }
  if (count <= limit) return count;
  const has = formatCount(count, things, things);
  throw new Error(`The trace is too large: it has ${has}, and the limit is ${formatNumber(limit)}.`);
}
