import type { AnyNode } from "acorn";
import { chooseKind } from "./choose-kind";
import type { Snippet } from "./snippet";
import { calleeOf, isCall, nameOf, nodesIn, stringOf } from "./syntax";
import { Use } from "./use";

/** What the chunks of a sample stream have to be, for the code that gets them. */
export type Chunks =
  | { are: "text" | "bytes" }
  | { are: "compressed"; format: string }
  /** Numbers or objects, which are built from what is done with them. */
  | { are: "values"; use: Use };

const TEXT: Chunks = { are: "text" };
const BYTES: Chunks = { are: "bytes" };
const DEEPEST = 3;

/** What a stream that is used in this way should hold. Undefined if anything will do. */
export function chunksReadFrom(stream: Use, depth: number = 0): Chunks | undefined {
  const { snippet } = stream;
  const argumentsOf = (method: string): AnyNode[] => stream.member(method).calls.flatMap((call) => call.arguments);
  const isBody = stream.parents().some(([parent]) => /^(Response|ReadableStreamBYOBReader)$/.test(calleeOf(parent)));
  const piped = ["pipeThrough", "pipeTo", "pipe"].flatMap(argumentsOf).map((next) => chunksTakenBy(snippet, next));
  const derived = (): Use[] => [stream.member("tee").result.element, stream.member("values").result];
  return (
    piped.find(Boolean) ??
    (isBody || stream.names.includes("body") || argumentsOf("getReader").length > 0 ? BYTES : undefined) ??
    chunksReadBy(stream.member("getReader").result) ??
    chunksUsedAs(stream.element) ??
    (depth < DEEPEST ? derived().map((use) => chunksReadFrom(use, depth + 1)) : []).find(Boolean)
  );
}

export function chunksReadBy(reader: Use): Chunks | undefined {
  return chunksUsedAs(reader.member("read").result.member("value"));
}

/** What a transform or a sink expects, given the expression, function or class that makes it. */
export function chunksTakenBy(snippet: Snippet, maker: AnyNode, depth: number = 0): Chunks | undefined {
  for (const node of nodesIn(snippet.resolve(maker))) {
    const codec = isCall(node) ? calleeOf(node) : "";
    if (codec === "TextEncoderStream") return TEXT;
    if (codec === "TextDecoderStream" || codec === "CompressionStream") return BYTES;
    if (codec === "DecompressionStream" && isCall(node)) {
      return { are: "compressed", format: stringOf(node.arguments[0]) ?? "gzip" };
    }
    if (/^_?(transform|write)$/.test(nameOf(node)) && "key" in node && node.value) {
      return chunksUsedAs(Use.ofParameter(snippet, node.value));
    }
    const isOwn = isCall(node) && depth < DEEPEST && snippet.resolve(node.callee) !== node.callee;
    const taken = isOwn && chunksTakenBy(snippet, node.callee, depth + 1);
    if (taken) return taken;
  }
  return undefined;
}

export function chunksUsedAs(chunk: Use): Chunks | undefined {
  if (chunk.places.size === 0) return undefined;
  // What a chunk is called says little: `value`, `data` and `chunk` are used for anything.
  chunk.names.length = 0;
  const kind = chooseKind(chunk);
  if (kind === "bytes" || kind === "buffer" || kind === "list") return BYTES;
  if (kind === "text") return TEXT;
  const hasOwnMembers = chunk.members.some((name) => !/^(length|slice|toString|indexOf|includes)$/.test(name));
  return kind === "number" || hasOwnMembers ? { are: "values", use: chunk } : undefined;
}
