import { decodeProgram, LIMITS } from "../../sandbox";
import { looksLikeTraceFile, refuseOversizedFile } from "../../trace/file/parse";
import { formatCount } from "../../trace/format";
import { openTraceFile, type TaskOptions } from "../background";
import { messageOf } from "../ui/message-of";
import type { Content } from "./content";

/** Where `streamscope TRACE` puts the file. It is fixed, so that no link can make the app ask for anything else. */
const SERVED_TRACE = "./trace.json";
/** Many hosts answer any unknown path with their home page. */
const MARKUP = /^\s*<(!doctype|html|head|body|\?xml|svg)\b/i;
const TRACE_NAME = /\.json$/i;
/** A character takes at most four bytes in any encoding that is read. */
const MOST_PROGRAM_BYTES = 4 * LIMITS.sourceCharacters;

export async function readFile(file: File, options?: TaskOptions): Promise<Content> {
  return explained(file.name, async () => {
    refuseOversizedFile(file.size);
    const buffer = await file.arrayBuffer().catch((cause) => {
      throw new Error("It cannot be read. Is it a folder, or was it moved?", { cause });
    });
    return contentOf(new Uint8Array(buffer), file.name, options);
  });
}

export function readUrl(url: URL, options?: TaskOptions): Promise<Content> {
  const name = url.protocol.startsWith("http") ? url.pathname.split("/").at(-1) : undefined;
  return explained(name ? url.href : "the address", async () =>
    contentOf(await download(url), name || undefined, options),
  );
}

export function readServedTrace(options?: TaskOptions): Promise<Content> {
  return explained("the served trace", async () => {
    const bytes = await download(new URL(SERVED_TRACE, location.href)).catch((cause) => {
      throw new Error(`${messageOf(cause)} Start the app with “streamscope TRACE”, or open the file here.`, { cause });
    });
    return { trace: await openTraceFile(bytes, options) };
  });
}

/** What a file holds counts for more than what it is called. */
async function contentOf(bytes: Uint8Array, name: string | undefined, options?: TaskOptions): Promise<Content> {
  if (TRACE_NAME.test(name ?? "") || looksLikeTraceFile(bytes.subarray(0, MOST_PROGRAM_BYTES)))
    return { trace: await openTraceFile(bytes, options) };
  const tooLong = new Error(`It is longer than the limit of ${formatCount(LIMITS.sourceCharacters, "character")}.`);
  if (bytes.length > MOST_PROGRAM_BYTES) throw tooLong;
  const source = decodeProgram(bytes);
  if (source.length > LIMITS.sourceCharacters) throw tooLong;
  if (MARKUP.test(source)) throw new Error("It is a web page, not a program (.js, .mjs, .ts) or a trace file.");
  return { source, name, rules: [] };
}

async function download(url: URL): Promise<Uint8Array> {
  const unreachable = (cause: unknown): never => {
    const advice = url.origin === location.origin ? "" : " A file on another origin must allow this one by CORS.";
    throw new Error(`It could not be fetched.${advice}`, { cause });
  };
  const response = await fetch(url, { cache: "no-cache" }).catch(unreachable);
  if (!response.ok) throw new Error(`The server answered ${`${response.status} ${response.statusText}`.trim()}.`);
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  try {
    refuseOversizedFile(Number(response.headers.get("content-length")) || 0);
    // The length may be missing, or be that of the compressed body.
    for (let size = 0, read; (read = await reader?.read().catch(unreachable)) && !read.done;) {
      refuseOversizedFile((size += read.value.length));
      pieces.push(read.value);
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

async function explained(subject: string, read: () => Promise<Content>): Promise<Content> {
  try {
    return await read();
  } catch (cause) {
    const reason = messageOf(cause).replace(/^./, (first) => first.toUpperCase());
    throw new Error(`Could not open ${subject}. ${reason}`, { cause });
  }
}
