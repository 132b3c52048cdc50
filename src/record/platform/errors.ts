import type { BadArgument } from "../../engine/fetch/bad-argument";
import type { Platform } from "../../engine/host";
import type { Refusal } from "../../engine/recording/refuse";
import type { Callable } from "../../engine/webidl/convert";
import { type Api, HEADERS_CALLS, isOneOf } from "../../trace/apis";
import { stackWithoutOwnCode } from "../stack";
import { native } from "./natives";

const ANY_URL = "http://localhost/";

/** The errors that the engine itself has refused a call with. */
export const engineErrors = new WeakSet<object>();

/**
 * Programs print an error's message, and libraries test it or its `code`. So the same mistake is made on objects of the
 * platform's, and the engine's error takes the words that come of it. The trace keeps the engine's own.
 */
export const reword: Platform["reword"] = (error, mistake) => {
  engineErrors.add(error);
  // The engine's frames would fill the stack, and leave no room for the program's.
  error.stack = stackWithoutOwnCode(error);
  const takeWords = (theirs: unknown): void => {
    if (!(theirs instanceof Error) || theirs.name !== error.name) return;
    error.stack = error.stack?.replace(error.message, () => theirs.message);
    error.message = theirs.message;
    if ("code" in theirs) Object.assign(error, { code: theirs.code });
    if ("cause" in theirs)
      Object.defineProperty(error, "cause", Object.getOwnPropertyDescriptor(theirs, "cause") ?? {});
  };
  try {
    const result = "what" in mistake ? repeatBadArgument(mistake.operation, mistake) : repeat(mistake);
    // This reaction is queued before any of the program's can be.
    if (result instanceof Promise) result.catch(takeWords);
  } catch (theirs) {
    takeWords(theirs);
  }
};

function repeatBadArgument(operation: Api, { what, value }: BadArgument): unknown {
  if (what === "status") return new native.Response(null, { status: value });
  if (what === "url")
    return operation === "Response.redirect" ? native.Response.redirect(value) : request(operation, value);
  if (!isOneOf(operation, HEADERS_CALLS)) return new native.Headers([[value, ""]]);
  const headers = what === "header name" ? new native.Headers() : native.Response.error().headers;
  return call(headers, operation.replace("headers.", ""), value, "");
}

function repeat({ reason, operation, node, stream }: Refusal): unknown {
  const kind = node?.info.kind;
  switch (reason) {
    case "used":
    case "locked":
      if (kind === "request" || kind === "response") return useSpoiledBody(kind, operation, reason);
      if (kind === "writable") return useLockedWritable(operation);
      return useReadable(spoil(new native.ReadableStream(), reason), operation);
    case "released": {
      const holder =
        kind === "writer" ? new native.WritableStream().getWriter() : new native.ReadableStream().getReader();
      holder.releaseLock();
      return call(holder, operation);
    }
    case "ended":
      return useEnded(stream?.info.kind === "writable" ? "writable" : kind, operation, stream?.info.bytes);
    case "not-bytes":
      return kind === "reader" ? call(new native.Response(streamOfText()), operation) : undefined;
    case "not-byte-stream":
      return new native.ReadableStream().getReader({ mode: "byob" });
    case "status-has-no-body":
      return new native.Response("", { status: 204 });
    case "body-not-allowed":
      return request(operation, ANY_URL, { body: "" });
    case "missing-duplex":
      // Never fetch(): a browser that lets this pass would send the request.
      return new native.Request(ANY_URL, { method: "POST", body: new native.ReadableStream() });
    default:
      return undefined;
  }
}

function useSpoiledBody(kind: "request" | "response", operation: Api, reason: "used" | "locked"): unknown {
  const message =
    kind === "request" ? new native.Request(ANY_URL, { method: "POST", body: "" }) : new native.Response("");
  // Firefox gives no stream for a request's body.
  if (message.body) spoil(message.body, reason);
  else void message.text();
  return isRequesting(operation) ? request(operation, message as Request) : call(message, operation);
}

function spoil(stream: ReadableStream, reason: "used" | "locked"): ReadableStream {
  if (reason === "locked") stream.getReader();
  else void stream.cancel();
  return stream;
}

function useReadable(body: ReadableStream, operation: Api): unknown {
  if (operation === "new Response") return new native.Response(body);
  if (isRequesting(operation)) return request(operation, ANY_URL, { method: "POST", body, duplex: "half" });
  if (operation === "pipeTo") return body.pipeTo(new native.WritableStream());
  if (operation === "pipeThrough") return body.pipeThrough(new native.TransformStream());
  return call(body, operation === "forAwait" ? "values" : operation);
}

function useLockedWritable(operation: Api): unknown {
  const writable = new native.WritableStream();
  const readable = new native.ReadableStream();
  writable.getWriter();
  if (operation === "pipeTo") return readable.pipeTo(writable);
  if (operation === "pipeThrough") return readable.pipeThrough({ readable: new native.ReadableStream(), writable });
  return call(writable, operation);
}

function useEnded(kind: string | undefined, operation: Api, bytes: boolean = false): unknown {
  const chunk = new Uint8Array(1);
  if (kind === "writable") {
    const writer = new native.WritableStream().getWriter();
    void writer.close();
    return call(writer, operation, chunk);
  }
  const start = (controller: { close(): void } | { terminate(): void }): void => {
    if ("close" in controller) controller.close();
    else controller.terminate();
    call(controller, operation, chunk);
  };
  if (kind === "transform") return new native.TransformStream({ start });
  return bytes ? new native.ReadableStream({ start, type: "bytes" }) : new native.ReadableStream({ start });
}

function streamOfText(): ReadableStream {
  return new native.ReadableStream({ start: (controller) => controller.enqueue("") });
}

function isRequesting(operation: Api): boolean {
  return operation === "fetch" || operation === "new Request";
}

/** Only the constructor is tried, so that nothing can be sent. A browser's fetch() says the same under its own name. */
function request(operation: Api, input: Request | string, init?: object): unknown {
  try {
    return new native.Request(input, init);
  } catch (error) {
    if (operation === "fetch" && error instanceof Error) {
      error.message = error.message
        .replace("construct 'Request'", `execute 'fetch' on '${globalThis.document ? "Window" : "WorkerGlobalScope"}'`)
        .replace("Request constructor:", "Window.fetch:");
    }
    throw error;
  }
}

/** Calls a method, if the platform has it. */
function call(target: object, name: string, ...args: unknown[]): unknown {
  const method: unknown = Reflect.get(target, name);
  return typeof method === "function" ? (method as Callable).apply(target, args) : undefined;
}
