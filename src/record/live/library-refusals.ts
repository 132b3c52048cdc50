import { Request, requests } from "../../engine/fetch/request";
import { Response, responses } from "../../engine/fetch/response";
import type { NodeReporter } from "../../engine/recording/node-reporter";
import { reportRefusal } from "../../engine/recording/refuse";
import { ReadableStream, readableStreams } from "../../engine/streams/api/readable-stream";
import { WritableStream, writableStreams } from "../../engine/streams/api/writable-stream";
import type { Readable } from "../../engine/streams/readable";
import type { Writable } from "../../engine/streams/writable";
import type { Api } from "../../trace/apis";
import { nodeModule } from "../node-module";
import { engineErrors } from "../platform/errors";
import { canonical } from "../sources";
import { captureError, isOwnCode, parseStackLine, type StackLine } from "../stack";
import { ForeignBodies } from "./foreign-bodies";
import type { LiveObserver } from "./observer";

const REMEMBERED_CHECKS = 16;
/** The check and the error may each be made a few calls below the function that has both. */
const COMPARED_FRAMES = 4;
/** How soon after the check the error must be made. A minified library has only one line. */
const NEAR = { lines: 4, columns: 200 };

const isError = nodeModule("node:util")?.types.isNativeError ?? ((value: unknown) => value instanceof Error);

/** A look at `bodyUsed` or `locked` that gave true. */
interface Check {
  stream: Readable | Writable;
  node?: NodeReporter;
  /** It is made for its stack, which is written out only if it is read. */
  stack: Error;
}

/**
 * A library often looks at `bodyUsed` or `locked` and throws an error of its own, so that no call is ever refused. Such
 * an error is known by its stack, which shows it being made just after the check, and is recorded as a refusal.
 */
export class LibraryRefusals {
  readonly #observer: LiveObserver;
  readonly #foreign: ForeignBodies;
  readonly #checks: Check[] = [];
  readonly #seen = new WeakSet<object>();

  constructor(observer: LiveObserver) {
    this.#observer = observer;
    this.#foreign = new ForeignBodies(observer);
    for (const [{ prototype }, owners] of [[Request, requests] as const, [Response, responses] as const]) {
      this.#watch(prototype, "bodyUsed", (self) => [owners.self(self).body?.stream, owners.self(self).reporter]);
    }
    for (const key of ["locked", Symbol.for("nodejs.stream.disturbed")]) {
      this.#watch(ReadableStream.prototype, key, (self) => [readableStreams.self(self)]);
    }
    this.#watch(WritableStream.prototype, "locked", (self) => [writableStreams.self(self)]);
  }

  noteBodyCall(receiver: unknown, api: Api, place: number): void {
    this.#foreign.noteCall(receiver, api, place);
  }

  /** Sees a value that may be an error: one that is caught, printed, or given to a function of the program's. */
  see(error: unknown): void {
    if (this.#checks.length === 0 && !this.#foreign.hasSuspects) return;
    if (!isError(error) || this.#seen.has(error as Error)) return;
    const { stack } = error as Error;
    this.#seen.add(error as Error);
    if (typeof stack !== "string" || engineErrors.has(error as Error)) return;
    const made = this.#libraryFrames(stack);
    if (made.length === 0) return;
    const call = this.#foreign.takeSuspect(error as Error, this.#observer.callerIn(stack));
    const check = this.#checks.findLast((one) => isJustAfter(made, this.#libraryFrames(one.stack.stack ?? "")));
    if (check) this.#refuse(check, call?.api ?? "library", error);
    else if (call) this.#foreign.refuse(call, error);
  }

  #refuse(check: Check, operation: Api, error: unknown): void {
    const { stream, node = stream.reporter } = check;
    this.#checks.splice(this.#checks.indexOf(check), 1);
    const reason = "disturbed" in stream && stream.disturbed ? "used" : "locked";
    if (reason === "locked" && !stream.locked) return;
    // A server that turns a response down has none of the program's lines on its stack. The one that made it will do.
    const site = this.#observer.siteOfError(error) || this.#observer.siteOfError(check.stack) || node.info.site;
    reportRefusal({ reason, operation, node, stream: stream.reporter, site }, error);
  }

  #watch(prototype: object, key: PropertyKey, subject: (self: unknown) => [Check["stream"]?, NodeReporter?]): void {
    const get = Object.getOwnPropertyDescriptor(prototype, key)?.get;
    if (!get) return;
    const checks = this.#checks;
    function watched(this: unknown): unknown {
      const answer: unknown = get?.call(this);
      const [stream, node] = answer ? subject(this) : [];
      if (stream && checks.push({ stream, node, stack: captureError() }) > REMEMBERED_CHECKS) checks.shift();
      return answer;
    }
    Object.defineProperty(prototype, key, { get: Object.defineProperty(watched, "name", { value: get.name }) });
  }

  /** The frames at the top of a stack, as far as the program's first. */
  #libraryFrames(stack: string): StackLine[] {
    const frames: StackLine[] = [];
    for (const frame of stack.split("\n").map(parseStackLine)) {
      const owner = frame && !isOwnCode(frame) ? this.#observer.ownerOf(canonical(frame.file)) : "platform";
      if (owner === "program" || frames.length === COMPARED_FRAMES) break;
      if (frame && owner === "library") frames.push(frame);
    }
    return frames;
  }
}

function isJustAfter(error: StackLine[], check: StackLine[]): boolean {
  return error.some((made) =>
    check.some(({ file, line, column }) => {
      const [distance, most] =
        made.line === line ? [made.column - column, NEAR.columns] : [made.line - line, NEAR.lines];
      return made.file === file && distance > 0 && distance <= most;
    }),
  );
}
