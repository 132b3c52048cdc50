import type { NodeReporter } from "../engine/recording/node-reporter";
import type { Observer } from "../engine/recording/observer";
import { hiddenField } from "../engine/webidl/hidden-field";
import { isObject } from "../engine/webidl/promises";
import type { LogWriter } from "../trace/log-writer";
import type { Site, SiteId } from "../trace/types";
import { nodeModule } from "./node-module";
import { canonical, ownerOf, type Owner } from "./sources";
import { captureStack, isOwnCode, parseStackLine } from "./stack";

/** A node's first calls for chunks are each looked up, and after that one in every so many. */
const EXACT_CHUNK_CALLS = 64;
const CHUNK_CALL_STRIDE = 97;
/** A server makes new nodes all the time, so look-ups also share one allowance, which time refills. */
const ALLOWANCE = { lookUps: 5000, perMillisecond: 0.2 };
const MOST_REMEMBERED_FRAMES = 20_000;

type KnownStackLine = Site | Exclude<Owner, "program">;

/** The line of the program's own that is nearest the top of a stack. */
export interface Caller {
  site: SiteId;
  file?: string;
  line?: number;
  /** False if a library stands between that line and the engine. */
  direct: boolean;
}

/** Finds the program's lines by looking at the stack. */
export class StackObserver implements Observer {
  /** The file behind each of the trace's sources. */
  readonly files: string[] = [];
  protected readonly log: LogWriter;
  // Taken now, since a test may fake the clock later.
  readonly #clock = performance.now.bind(performance);
  readonly #start = this.#clock();
  readonly #isProxy = nodeModule("node:util")?.types.isProxy;
  readonly #frames = new Map<string, KnownStackLine>();
  readonly #lines = new Map<string, SiteId>();
  readonly #chunkCalls = hiddenField<number>();
  /** The time by which the look-ups so far will have been earned back. */
  #earnedAt = 0;
  /** The time of the latest event. */
  protected time = 0;

  constructor(log: LogWriter) {
    this.log = log;
  }

  now(): number {
    // Finer times would only make the file larger.
    return (this.time = Math.max(0, Math.floor((this.#clock() - this.#start) * 10) / 10));
  }

  here(): SiteId {
    return this.caller().site;
  }

  hereAgain(node: NodeReporter): SiteId {
    const calls = (this.#chunkCalls.get(node) ?? 0) + 1;
    this.#chunkCalls.set(node, calls);
    const isLookedUp = calls % CHUNK_CALL_STRIDE === 0 || (calls <= EXACT_CHUNK_CALLS && this.takeFromAllowance());
    return isLookedUp ? this.here() : node.site;
  }

  siteOfError(error: unknown): SiteId {
    if (!isObject(error) || this.isProxy(error) || !(error instanceof Error)) return 0;
    try {
      return typeof error.stack === "string" ? this.callerIn(error.stack).site : 0;
    } catch {
      return 0;
    }
  }

  /** A browser gives no way to tell. */
  isProxy(value: object): boolean {
    return this.#isProxy?.(value) ?? false;
  }

  /** The index of a file among the trace's sources. */
  sourceOf(file: string): number {
    const index = this.files.indexOf(file);
    return index === -1 ? this.files.push(file) - 1 : index;
  }

  ownerOf(file: string): Owner {
    return this.files.includes(file) ? "program" : ownerOf(file);
  }

  /** For a compiler that has moved lines about, and whose source map the platform does not apply to stacks. */
  protected lineInFile(file: string, line: number): number;
  protected lineInFile(_: string, line: number): number {
    return line;
  }

  protected librarySite(source: number, line: number): Site {
    return { source, line, byLibrary: true };
  }

  protected caller(): Caller {
    return this.callerIn(captureStack());
  }

  callerIn(stack: string): Caller {
    let direct = true;
    for (const text of stack.split("\n")) {
      let frame = this.#frames.get(text);
      if (frame === undefined) {
        if (this.#frames.size === MOST_REMEMBERED_FRAMES) this.#frames.clear();
        this.#frames.set(text, (frame = this.#identify(text)));
      }
      if (typeof frame === "object") {
        return { site: this.#siteOf(frame, direct), file: this.files[frame.source], line: frame.line, direct };
      }
      if (frame === "library") direct = false;
    }
    return { site: 0, direct: false };
  }

  protected takeFromAllowance(): boolean {
    const earnedAt = Math.max(this.#earnedAt, this.time) + 1 / ALLOWANCE.perMillisecond;
    if (earnedAt - this.time > ALLOWANCE.lookUps / ALLOWANCE.perMillisecond) return false;
    this.#earnedAt = earnedAt;
    return true;
  }

  #identify(text: string): KnownStackLine {
    const frame = parseStackLine(text);
    if (!frame || isOwnCode(frame)) return "platform";
    const file = canonical(frame.file);
    const owner = this.ownerOf(file);
    return owner === "program" ? { source: this.sourceOf(file), line: this.lineInFile(file, frame.line) } : owner;
  }

  #siteOf({ source, line }: Site, direct: boolean): SiteId {
    const key = `${source}:${line}:${direct}`;
    if (!this.#lines.has(key))
      this.#lines.set(key, this.log.addSite(direct ? { source, line } : this.librarySite(source, line)));
    return this.#lines.get(key) ?? 0;
  }
}
