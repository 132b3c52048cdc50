import { Recorder } from "../engine";
import { TraceLog } from "../trace/log";
import type { RunEnd, SiteId } from "../trace/types";
import { installEngineClasses, type Classes, type InstallClasses } from "./classes";
import { endOnUncaught, endWhenIdle } from "./ending";
import { TracePoster } from "./trace-poster";
import { limitMessage, LIMITS, OUT_OF_MEMORY, type Limits } from "./limits";
import { ProgramObserver } from "./observer";
import type { WorkerThread } from "./worker-thread";
import { prepareProgram, type PreparedProgram } from "../instrument";
import { SourceError } from "../instrument/source-error";
import { ProgramHooks } from "./program-hooks";
import type { RunRequest } from "./protocol";
import { ServiceWorker } from "./service-worker";
import { createSim } from "./sim";
import { installWorld, type World } from "./world";
import { Clock } from "./world/clock";
import type { Print } from "./world/console";
import { installFormats } from "./world/format";
import { Patches } from "./world/patches";

/** Thrown by every guard once a run is over, so that no loop or function of the program can go on. */
const OVER = Object.freeze({ message: "The run is over." });
/** A browser may tell of an unhandled rejection a task or two late. */
const IDLE_TURNS = 3;

/** Runs a program in this realm, posts its trace through `platform`, and then puts the globals back. */
export async function runProgram(
  request: RunRequest,
  platform: WorkerThread,
  limits: Limits = LIMITS,
  install: InstallClasses = installEngineClasses,
): Promise<void> {
  const deadline = platform.realTime() + limits.computeTime;
  const log = new TraceLog({ rules: request.rules, maxEvents: limits.events, onFull: () => run?.stopAt("events") });
  const poster = new TracePoster(log, platform);
  let run: Run | undefined;
  poster.send();
  try {
    run = new Run({
      request,
      program: prepareProgram(request.source),
      log,
      poster,
      platform,
      limits,
      deadline,
      install,
    });
  } catch (error) {
    const site = error instanceof SourceError ? log.addSite(error.site) : 0;
    return poster.send({ kind: "error", message: String(error), site });
  }
  await run.ended;
}

interface RunSetup {
  request: RunRequest;
  program: PreparedProgram;
  log: TraceLog;
  poster: TracePoster;
  platform: WorkerThread;
  limits: Limits;
  install: InstallClasses;
  /** In real time. */
  deadline: number;
}

class Run {
  readonly ended: Promise<void>;
  readonly #setup: RunSetup;
  readonly #clock = new Clock();
  readonly #observer: ProgramObserver;
  readonly #recorder: Recorder;
  readonly #probe: ProgramHooks;
  readonly #world: World;
  readonly #classes: Classes;
  readonly #worker: ServiceWorker;
  readonly #printed = { lines: 0, characters: 0 };
  #phase: "top level" | "events" | "done" = "top level";
  #over = false;
  #lastCheck = 0;

  constructor(setup: RunSetup) {
    const { request, program, log, poster, platform } = (this.#setup = setup);
    const clock = this.#clock;
    const patches = new Patches();
    const observer = (this.#observer = new ProgramObserver(log, program, clock));
    const recorder = (this.#recorder = new Recorder(log, observer, { previews: request.previews }));

    this.#world = installWorld(globalThis, clock, this.#print, patches);
    const { openPage, see } = (this.#classes = setup.install(this.#world, recorder, patches));
    this.#probe = new ProgramHooks({ observer, recorder, poster, see, checkpoint: (place) => this.#guard(place) });
    this.#worker = new ServiceWorker(this.#world, {
      openPage,
      here: () => observer.here(),
      enter: (listener) => observer.enterCallback(listener),
      remark: (text) => recorder.remark(text),
    });
    this.#worker.install(globalThis, patches);
    patches.set(globalThis, "sim", createSim(this.#world, this.#worker));
    installFormats(globalThis, patches);
    observer.install(globalThis, patches);
    patches.onUndo(platform.watchUncaught((error, promise) => this.#onUncaught(error, promise)));

    clock.schedule(() => void this.#main(), 0);
    this.ended = new Promise((resolve) => this.#driveClock(resolve)).then(() => patches.undo());
  }

  stopAt(limit: keyof Limits, place: number = this.#observer.place): void {
    const message = limitMessage(limit, this.#setup.limits);
    this.#end({ kind: "limit", message, site: this.#observer.siteOfPlace(place) });
  }

  async #main(): Promise<void> {
    const { program, request } = this.#setup;
    try {
      const topLevel: (probe: ProgramHooks) => Promise<void> = (0, eval)(program.script);
      await topLevel(this.#probe);
      this.#phase = "events";
      for (const type of ["DOMContentLoaded", "load"]) this.#world.events.dispatch(new Event(type));
      await this.#worker.start(request.source);
      this.#phase = "done";
    } catch (error) {
      this.#fail(error, this.#phase === "top level" ? this.#probe.topLevelWait : 0);
    }
  }

  /** Each turn is a task of the real event loop, so microtasks drain between two of the clock's tasks. */
  #driveClock(onStopped: (value?: unknown) => void): void {
    const { platform, limits, log } = this.#setup;
    let idleTurns = 0;
    const again = (): void => platform.nextTask(turn);
    const turn = (): void => {
      this.#checkLimits(this.#probe.lastGuard);
      const task = this.#over ? undefined : this.#clock.peek();
      if (task?.blockedBy) return void task.blockedBy.then(again);
      const unsettled = this.#over ? undefined : this.#classes.unsettled?.(!task);
      if (unsettled) return void unsettled.then(again);
      idleTurns = task ? 0 : idleTurns + 1;
      if (idleTurns > IDLE_TURNS) {
        if (!this.#over) this.#end(endWhenIdle(log, this.#stuckAt()));
        return onStopped();
      }
      try {
        if (task && task.time > limits.virtualTime) this.stopAt("virtualTime", this.#probe.lastGuard);
        else if (task) this.#clock.step();
      } catch (error) {
        this.#onUncaught(error);
      }
      again();
    };
    again();
  }

  #stuckAt(): SiteId | undefined {
    if (this.#phase === "done") return undefined;
    return this.#phase === "top level" ? this.#observer.siteOfPlace(this.#probe.topLevelWait) : 0;
  }

  #guard(place: number): number {
    const before = this.#lastCheck;
    this.#checkLimits(place);
    if (this.#over) throw OVER;
    return this.#lastCheck - before;
  }

  #checkLimits(place: number): void {
    if (this.#over) return;
    const { platform, poster, log, limits, deadline } = this.#setup;
    const now = (this.#lastCheck = platform.realTime());
    if (now > deadline) this.stopAt("computeTime", place);
    else if (log.nodes.length > limits.nodes) this.stopAt("nodes", place);
    else if (poster.sendIfDue(now) && platform.memoryExhausted?.()) {
      this.#end({ kind: "limit", message: OUT_OF_MEMORY, site: this.#observer.siteOfPlace(place) });
    }
  }

  readonly #print: Print = (level, text, image) => {
    if (this.#over) return;
    const { limits, poster } = this.#setup;
    if (++this.#printed.lines > limits.consoleLines) return this.stopAt("consoleLines");
    this.#printed.characters += text.length + (image?.length ?? 0);
    if (this.#printed.characters > limits.consoleCharacters) return this.stopAt("consoleCharacters");
    this.#recorder.log(level, text, image);
    poster.sendEarly("output");
  };

  #onUncaught(error: unknown, promise?: Promise<unknown>): void {
    if (this.#over) return;
    const event = new Event(promise ? "unhandledrejection" : "error", { cancelable: true });
    try {
      Object.assign(event, promise ? { reason: error, promise } : { error, message: "Uncaught error" });
      if (this.#world.events.dispatch(event)) this.#fail(error);
    } catch (listenerError) {
      this.#fail(listenerError);
    }
  }

  /** `awaitedAt` is the place of the top-level `await` that the error may have come out of. */
  #fail(error: unknown, awaitedAt: number = 0): void {
    if (this.#over) return;
    const observer = this.#observer;
    const site = this.#recorder.siteOfError(error) || observer.siteOfPlace(awaitedAt) || observer.here();
    this.#recorder.uncaught(error, site);
    this.#end(endOnUncaught(this.#setup.log, site));
  }

  #end(end: RunEnd): void {
    if (this.#over) return;
    this.#setup.poster.send(end);
    this.#over = this.#setup.log.sealed = true;
    this.#probe.alert();
  }
}
