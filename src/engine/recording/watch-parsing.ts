import { EventType } from "../../trace/events";
import { decodeUtf8KeepingBom } from "../codecs/utf8";
import { isUint8Array } from "../webidl/buffers";
import type { Callable } from "../webidl/convert";
import type { Recorder } from "./recorder";

const EXCERPT = 60;
const COMPARED = 48;

/** Wraps JSON.parse(), to see JSON that a chunk boundary cuts being parsed before the rest has come. */
export function watchParsing(parse: Callable, recorder: Recorder): Callable {
  /** Failures that a program which keeps the text and tries again would make good. */
  let open: { text: string; event: number }[] = [];

  const failed = (text: string, error: unknown): void => {
    const json = text.trim();
    if (!isUnfinished(json)) return;
    const taken = recorder.takenChunks.find((value) => endsAlike(json, tailOf(value)));
    if (!taken) return;
    const excerpt = recorder.previews ? json.slice(-EXCERPT) : "";
    const hazard = { hazard: "split-json", text: excerpt, error: recorder.errorId(error) } as const;
    open = open.filter((earlier) => json.startsWith(earlier.text));
    open.push({ text: json, event: recorder.hazard(hazard, taken.reporter, taken.chunk) });
  };

  const succeeded = (text: string): void => {
    for (const { event } of open.filter((earlier) => text.trimStart().startsWith(earlier.text))) {
      recorder.traceLog.addEvent(EventType.Resume, 0, 0, 0, event, 0, recorder.here(), recorder.now());
    }
    open = [];
  };

  return function (this: unknown, ...args: unknown[]): unknown {
    const [text] = args;
    try {
      const value: unknown = Reflect.apply(parse, this, args);
      if (open.length > 0 && typeof text === "string") succeeded(text);
      return value;
    } catch (error) {
      if (typeof text === "string") failed(text, error);
      throw error;
    }
  };
}

/** True if the text opens an object, array or string that it never closes. */
function isUnfinished(json: string): boolean {
  if (!/^["[{]/.test(json)) return false;
  const structure = json.replace(/"(?:[^"\\]|\\.)*"/gs, "");
  return structure.includes('"') || structure.split(/[[{]/).length > structure.split(/[\]}]/).length;
}

/** The end of a chunk as text. A chunk that ends in a line break has cut no line. */
function tailOf(value: unknown): string {
  const text = typeof value === "string" ? value : isUint8Array(value) ? decodeTail(value) : "";
  return text.endsWith("\n") && !/[,:[{]\s*$/.test(text) ? "" : text.slice(-COMPARED);
}

function decodeTail(bytes: Uint8Array): string {
  return bytes.length === 0 ? "" : decodeUtf8KeepingBom(bytes.subarray(-COMPARED));
}

function endsAlike(json: string, tail: string): boolean {
  const [whole, end] = [json, tail].map((text) => text.replaceAll("\ufffd", "").trim());
  return end !== "" && (whole.endsWith(end) || end.endsWith(whole));
}
