import { Recorder } from "../engine";
import { TraceLog } from "../trace/log";
import type { Scenario } from "../trace/scenario";
import { emptySurvey } from "../trace/survey";
import type { RunEnd, SiteId } from "../trace/types";
import { installEngineClasses, type Classes, type InstallClasses } from "./classes";
import { endOnUncaught, endWhenIdle } from "./ending";
import { TracePoster } from "./trace-poster";
import { limitMessage, LIMITS, OUT_OF_MEMORY, type Limits } from "./limits";
import { installNode } from "./node";
import { ProgramObserver } from "./observer";
import { loadLibrariesFor, type LoadedLibraries } from "./optional-libraries";
import type { WorkerThread } from "./worker-thread";
import type { PreparedProgram } from "../instrument";
import { SourceError } from "../instrument/source-error";
import { prepareForSandbox } from "./prepare";
import { ProgramHooks } from "./program-hooks";
import type { RunRequest } from "./protocol";
import type { Serving } from "./serving";
import { createSim } from "./sim";
import { installSockets } from "./sockets";
import { installWorld, type World } from "./world";
import { Clock } from "./world/clock";
import type { Print } from "./world/console";
import { installFormats } from "./world/format";
import { Patches } from "../engine/patches";

/** Thrown by every guard once a run is over, so that no loop or function of the program can go on. */
const OVER = Object.freeze({ message: "The run is over." });
/** A browser may tell of an unhandled rejection a task or two late. */
const IDLE_TURNS = 3;
/** A worker lives through uncaught errors, but an interval that throws would go on for ever. */
const MOST_UNCAUGHT_ERRORS = 20;

/** Runs a program in this realm, posts its trace through `thread`, and then puts the globals back. */
export async function runProgram(
  request: RunRequest,
  thread: WorkerThread,
  install: InstallClasses = installEngineClasses,
): Promise<void> {
  const limits = { ...LIMITS, ...request.limits };
  const log = new TraceLog({ rules: request.rules, maxEvents: limits.events, onFull: () => run?.stopAt("events") });
  const poster = new TracePoster(log, thread);
  let run: Run | undefined;
  try {
    // A slow download must not count against the program, whose time starts with the first report.
    const libraries = await loadLibrariesFor(request, thread.loadLibrary);
    const deadline = thread.realTime() + limits.computeTime;
    poster.send();
    const program = prepareForSandbox(request.source, libraries.typescript?.stripTypes);
    const scenario = request.scenario ? libraries.scenarios?.parseScenario(request.scenario) : undefined;
    run = new Run({ request, scenario, program, libraries, log, poster, thread, limits, deadline, install });
  } catch (error) {
    const site = error instanceof SourceError ? log.addSite(error.site) : 0;
    return poster.send({ kind: "error", message: String(error), site });
  }
  await run.ended;
}

interface RunSetup {
  request: RunRequest;
  scenario?: Scenario;
  program: PreparedProgram;
  libraries: LoadedLibraries;
  log: TraceLog;
  poster: TracePoster;
  thread: WorkerThread;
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
  readonly #hooks: ProgramHooks;
  readonly #world: World;
  readonly #classes: Classes;
  readonly #serving?: Serving;
  readonly #survey = emptySurvey();
  readonly #printed = { lines: 0, characters: 0 };
  #phase: "top level" | "events" | "done" = "top level";
  #over = false;
  /** How the run will end, once a worker or a server that goes on has had an uncaught error. */
  #failure?: RunEnd;
  #uncaughtErrors = 0;
  #isReportingError = false;
  #lastCheck = 0;

  constructor(setup: RunSetup) {
    const { request, scenario, program, log, poster, thread } = (this.#setup = setup);
    const clock = this.#clock;
    const patches = new Patches();
    const observer = (this.#observer = new ProgramObserver(log, program, clock));
    const recorder = (this.#recorder = new Recorder(log, observer, { previews: request.previews }));
    const { scenarios } = setup.libraries;
    if (request.survey) recorder.chunks.onChunk = scenarios?.surveyContents(this.#survey, observer);

    const reportError = (error: unknown): void => this.#onUncaught(error);
    const conditions = scenarios ? new scenarios.ScenarioConditions(scenario, this.#survey) : {};
    const worldSetup = { clock, print: this.#print, reportError, libraries: setup.libraries, conditions };
    const world = (this.#world = installWorld(globalThis, worldSetup, patches));
    const { openPage, see } = (this.#classes = setup.install(this.#world, recorder, patches));
    const onSearch = request.survey ? scenarios?.surveySearches(this.#survey, log, observer) : undefined;
    this.#hooks = new ProgramHooks({
      observer,
      recorder,
      poster,
      see,
      onSearch,
      checkpoint: (place) => this.#guard(place),
    });
    const enter = (callback: unknown): void => observer.enterCallback(callback);
    const visitsHost = { world, recorder, openVisitor: openPage, enter };
    const { exports } = this.#hooks;
    const hasRun = (callback: unknown): boolean => this.#hooks.hasRun(callback);
    const { serving } = setup.libraries;
    this.#serving =
      serving && new serving.Serving(visitsHost, { source: request.source, exports, hasRun }, globalThis, patches);
    const sockets = installSockets(globalThis, world, observer, patches);
    const { modules } = this.#hooks;
    installNode(globalThis, { world, recorder, modules, source: request.source }, patches);
    patches.set(globalThis, "sim", createSim(world, this.#serving, modules, sockets));
    installFormats(globalThis, patches);
    observer.install(globalThis, patches);
    patches.onUndo(thread.watchUncaught((error, promise) => this.#onUncaught(error, promise)));

    clock.schedule(() => void this.#main(), 0);
    this.ended = new Promise((resolve) => this.#driveClock(resolve)).then(() => patches.undo());
  }

  stopAt(limit: keyof Limits, place: number = this.#observer.place): void {
    const message = limitMessage(limit, this.#setup.limits);
    this.#end({ kind: "limit", message, site: this.#observer.siteOfPlace(place) });
  }

  async #main(): Promise<void> {
    const { program } = this.#setup;
    try {
      const topLevel: (hooks: ProgramHooks) => Promise<void> = (0, eval)(program.script);
      await topLevel(this.#hooks);
      this.#phase = "events";
      for (const type of ["DOMContentLoaded", "load"]) this.#world.events.dispatch(new Event(type));
      await this.#serving?.start();
      this.#phase = "done";
    } catch (error) {
      this.#fail(error, { awaitedAt: this.#phase === "top level" ? this.#hooks.topLevelWait : 0 });
    }
  }

  /** Each turn is a task of the real event loop, so microtasks drain between two of the clock's tasks. */
  #driveClock(onStopped: (value?: unknown) => void): void {
    const { thread, limits, log } = this.#setup;
    let idleTurns = 0;
    const again = (): void => thread.nextTask(turn);
    const turn = (): void => {
      this.#checkLimits(this.#hooks.lastGuard);
      const task = this.#over ? undefined : this.#clock.peek();
      if (task?.blockedBy) return void task.blockedBy.then(again);
      const unsettled = this.#over ? undefined : this.#classes.unsettled?.(!task);
      if (unsettled) return void unsettled.then(again);
      idleTurns = task ? 0 : idleTurns + 1;
      if (idleTurns > IDLE_TURNS) {
        if (!this.#over) this.#end(this.#failure ?? endWhenIdle(log, this.#stuckAt()));
        return onStopped();
      }
      try {
        if (task && task.time > limits.virtualTime) this.stopAt("virtualTime", this.#hooks.lastGuard);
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
    return this.#phase === "top level" ? this.#observer.siteOfPlace(this.#hooks.topLevelWait) : 0;
  }

  #guard(place: number): number {
    const before = this.#lastCheck;
    this.#checkLimits(place);
    if (this.#over) throw OVER;
    return this.#lastCheck - before;
  }

  #checkLimits(place: number): void {
    if (this.#over) return;
    const { thread, poster, log, limits, deadline } = this.#setup;
    const now = (this.#lastCheck = thread.realTime());
    if (now > deadline) this.stopAt("computeTime", place);
    else if (log.nodes.length > limits.nodes) this.stopAt("nodes", place);
    else if (poster.sendIfDue(now) && thread.memoryExhausted?.()) {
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

  /** "Report an exception". https://html.spec.whatwg.org/multipage/webappapis.html#report-an-exception */
  #onUncaught(error: unknown, promise?: Promise<unknown>): void {
    if (this.#over) return;
    const goOn = this.#serving?.visits.serving;
    if (this.#isReportingError) return this.#fail(error, { goOn });
    const event = new Event(promise ? "unhandledrejection" : "error", { cancelable: true });
    Object.assign(event, promise ? { reason: error, promise } : { error, message: "Uncaught error" });
    this.#isReportingError = true;
    const isUnhandled = this.#world.events.dispatch(event);
    this.#isReportingError = false;
    if (isUnhandled) this.#fail(error, { goOn });
  }

  /** `awaitedAt` is the place of the top-level `await` that the error may have come out of. */
  #fail(error: unknown, { awaitedAt = 0, goOn = false }): void {
    if (this.#over) return;
    const observer = this.#observer;
    const site = this.#recorder.siteOfError(error) || observer.siteOfPlace(awaitedAt) || observer.here();
    this.#recorder.uncaught(error, site);
    const end = endOnUncaught(this.#setup.log, site, this.#setup.request.source);
    this.#failure ??= end;
    if (end.kind === "limit") this.#end(end);
    else if (!goOn || ++this.#uncaughtErrors === MOST_UNCAUGHT_ERRORS) this.#end(this.#failure);
  }

  #end(end: RunEnd): void {
    if (this.#over) return;
    this.#setup.poster.send(end, this.#setup.request.survey ? this.#survey : undefined);
    this.#over = this.#setup.log.sealed = true;
    this.#hooks.alert();
  }
}
