import { ChunkKind, type ChunkInfo } from "../../trace/chunks";
import { formatBytes, formatCount } from "../../trace/format";

export const CHUNK_VIEWS = ["text", "hex", "JSON"] as const;
export type ChunkView = (typeof CHUNK_VIEWS)[number];

const BYTES_PER_ROW = 8;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** "Uint8Array, 250 kB". */
export function describeChunk({ kind, size }: ChunkInfo): string {
  if (kind === ChunkKind.Text) return `string, ${formatCount(size, "character")}`;
  if (kind === ChunkKind.Value) return "value";
  return `${kind === ChunkKind.Bytes ? "Uint8Array" : "buffer"}, ${formatBytes(size)}`;
}

/** The preview as UTF-8, with control characters other than tabs and line feeds made visible. */
export function chunkText({ preview }: ChunkInfo): string {
  return decoder.decode(preview).replace(/[^\P{Cc}\t\n]/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

function hexOf(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
}

export function chunkHex({ preview }: ChunkInfo): string {
  const rows: string[] = [];
  for (let offset = 0; offset < preview.length; offset += BYTES_PER_ROW) {
    const bytes = [...preview.subarray(offset, offset + BYTES_PER_ROW)];
    const letters = bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·")).join("");
    rows.push(`${offset.toString(16).padStart(4, "0")}  ${hexOf(bytes).padEnd(BYTES_PER_ROW * 3)} ${letters}`);
  }
  return rows.join("\n");
}

/** The preview indented, if it is JSON, lines of JSON, or server-sent events with JSON data. */
export function chunkJson({ preview }: ChunkInfo): string | undefined {
  const text = decoder.decode(preview);
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "");
  const data = lines.filter((line) => line.startsWith("data:")).map((line) => line.slice("data:".length));
  return [[text], lines, data]
    .find((values) => values.length > 0 && values.every(isJson))
    ?.map(indent)
    .join("\n");
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** Works on the tokens, since parsing would round long numbers and drop repeated keys. */
function indent(json: string): string {
  let depth = 0;
  const newLine = (change: number): string => `\n${"  ".repeat((depth += change))}`;
  const tokens = json.match(/"(?:\\.|[^"\\])*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g) ?? [];
  const written = tokens.map((token) => {
    if (token === "{" || token === "[") return token + newLine(1);
    if (token === "}" || token === "]") return newLine(-1) + token;
    return token === "," ? token + newLine(0) : token === ":" ? ": " : token;
  });
  return written.join("");
}

/** Says so if the trace holds only part of a chunk. */
export function previewNote(chunk: ChunkInfo): string | undefined {
  const { kind, size, preview } = chunk;
  if (preview.length === 0)
    return size === 0 && kind !== ChunkKind.Value ? "It is empty." : "Its content was not recorded.";
  if (kind === ChunkKind.Value) return "This describes the value, and may be cut short.";
  const kept = kind === ChunkKind.Text ? decoder.decode(preview).length : preview.length;
  if (kept >= size) return undefined;
  return `Only the first ${formatCount(kept, kind === ChunkKind.Text ? "character was" : "byte was", kind === ChunkKind.Text ? "characters were" : "bytes were")} recorded.`;
}

/** The view that suits a chunk best. */
export function bestView(chunk: ChunkInfo): ChunkView {
  if (/^[[{]/.test(chunkJson(chunk) ?? "")) return "JSON";
  return isBinary(chunk) ? "hex" : "text";
}

/** A line to know a chunk by in a list. */
export function chunkGlimpse(chunk: ChunkInfo): string {
  if (!isBinary(chunk)) return chunkText(chunk).slice(0, 120).replaceAll("\n", "↵");
  return hexOf(chunk.preview.subarray(0, 12));
}

/** A chunk may begin and end inside a character, so a few bad bytes do not make it binary. */
function isBinary({ kind, preview }: ChunkInfo): boolean {
  if (kind === ChunkKind.Text || kind === ChunkKind.Value) return false;
  const text = decoder.decode(preview);
  return (text.match(/\ufffd|[^\P{Cc}\t\n\r]/gu)?.length ?? 0) > text.length / 8;
}
