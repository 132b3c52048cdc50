import { createStore, type StoreApi } from "zustand";
import { analyse, type Analysis } from "../../analysis/analyse";
import { runInSandbox } from "../../sandbox";
import type { NodeId } from "../../trace/types";
import type { AppState, AppStore } from "../store";
import { perStore } from "../store/per-store";
import { isStale, isViewingTrace } from "../store/run";
import { messageOf } from "../ui/message-of";
import { resultOfAction, type ActionResult } from "./action-result";
import { emptySurvey, situationOf, whyBlocked, type Survey } from "./survey";
import type { Action } from "./writing/action";
import { extend } from "./writing/extend";
import { findOperation, offerFor } from "./writing/offer";
import type { Settings, Situation } from "./writing/operation";
import { Outline } from "./writing/outline";
import { partsFor } from "./writing/parts";
import { findReach, type Runner } from "./writing/reach";

export interface SessionState {
  settings: Settings;
  /** How many actions are under way or waiting their turn. */
  pending: number;
  survey?: Survey;
  /** Of the action that gave the run that is shown. */
  outcome?: ActionResult;
  /** The program before the first action, and after each. */
  versions: string[];
  /** True once the menu has found no free place on the picture, until nothing is selected. */
  crowded: boolean;
}

type Sandbox = typeof runInSandbox;

/** Whether a run is of the program as it now stands. */
export function isCurrent(state: AppState): boolean {
  return state.analysis !== undefined && !isStale(state) && !isViewingTrace(state);
}

/** Turns clicks into lines of one store's program, one at a time. */
export class Session {
  readonly state: StoreApi<SessionState> = createStore<SessionState>(() => ({
    settings: { highWaterMark: 2, chunk: "" },
    pending: 0,
    versions: [],
    crowded: false,
  }));
  readonly #app: AppStore;
  readonly #sandbox: Sandbox;
  readonly #surveys = new WeakMap<Analysis, Promise<Survey>>();
  #turn: Promise<void> = Promise.resolve();

  constructor(app: AppStore, sandbox: Sandbox = runInSandbox) {
    this.#app = app;
    this.#sandbox = sandbox;
    app.subscribe((now, before) => {
      if (now.analysis !== before.analysis) this.state.setState({ outcome: undefined });
      if (before.selection && !now.selection) this.state.setState({ crowded: false });
      // Opening another program clears the run first.
      if (before.analysis && !now.analysis && now.source.trim() !== "") this.state.setState({ versions: [] });
      // Undo and redo, by the button or in the editor, step between versions, and the picture follows.
      const { versions } = this.state.getState();
      const stepped = now.source !== before.source && versions.includes(now.source) && versions.includes(before.source);
      if (stepped && now.analysis === before.analysis && (now.running || now.source !== now.ranSource))
        void this.#showVersion();
    });
  }

  configure(settings: Partial<Settings>): void {
    this.state.setState((state) => ({ settings: { ...state.settings, ...settings } }));
  }

  /** Adds a part from the palette. */
  add(id: string): Promise<void> {
    return this.#act(({ outline, settings }) => {
      const parts = Object.values(partsFor(outline, settings.highWaterMark)).flat();
      return parts.find((part) => part.id === id)?.action;
    });
  }

  /** Puts a program of one action in place of this one, as a step that can be undone. */
  startOver(action: Action): Promise<void> {
    return this.#act(
      () => action,
      async () => emptySurvey(),
    );
  }

  /** The operation is looked up when its turn comes, since earlier ones change its names and its chunk. */
  perform(node: NodeId, id: string): Promise<void> {
    return this.#act((at) =>
      node < at.replay.trace.nodes.length ? findOperation(offerFor(at, node), id)?.action : undefined,
    );
  }

  undo(): Promise<void> {
    return this.#inTurn(async () => {
      const { source, setSource } = this.#app.getState();
      const { versions } = this.state.getState();
      const index = versions.lastIndexOf(source);
      if (index > 0) setSource(versions[index - 1]);
    });
  }

  /** Puts other text in place of the program, as a step that can be undone. */
  rewrite(source: string): Promise<void> {
    return this.#inTurn(async () => {
      this.#remember(source);
      this.#app.getState().setSource(source);
    });
  }

  /** Looks at the end of the run that is shown, once. */
  async survey(analysis: Analysis): Promise<Survey> {
    let surveying = this.#surveys.get(analysis);
    if (!surveying) this.#surveys.set(analysis, (surveying = this.#lookAt(analysis)));
    try {
      const survey = await surveying;
      if (this.#app.getState().analysis === analysis) this.state.setState({ survey });
      return survey;
    } catch (error) {
      this.#surveys.delete(analysis);
      throw error;
    }
  }

  async #lookAt(analysis: Analysis): Promise<Survey> {
    const { source } = this.#app.getState();
    const outline = new Outline(source);
    const endsEarly = analysis.trace.end.kind === "error" || analysis.trace.end.kind === "limit";
    return {
      analysis,
      outline,
      reach: endsEarly ? undefined : await findReach(outline, analysis.replay, this.#runner()),
    };
  }

  #act(choose: (at: Situation) => Action | undefined, startFrom = () => this.#surveyNow()): Promise<void> {
    const { settings } = this.state.getState();
    return this.#inTurn(async () => {
      // From here on the user decides what is read, so no line may be added that reads for them.
      this.#app.getState().keepAddedLines();
      this.#app.getState().setCompleting(false);
      const { source: startingSource } = this.#app.getState();
      const survey = await startFrom();
      if (!survey) return;
      const before = this.#app.getState();
      const at = situationOf(survey, settings);
      if (!at) return before.notify(whyBlocked(survey));
      const action = choose(at);
      if (!action) return;
      const extension = await extend(at, action, this.#runner());
      const now = this.#app.getState();
      // What the user did meanwhile wins.
      if (now.source !== startingSource || now.analysis !== before.analysis || now.rules !== before.rules) return;

      const { source, trace, shared } = extension;
      const analysis = analyse(trace);
      const outcome = resultOfAction(analysis, extension, action);
      this.#remember(source);
      const startAt = Math.min(now.player.target.to, shared);
      const notice =
        shared < at.replay.length
          ? "The new line runs before the program's last events, so the picture changes from there."
          : undefined;
      now.present(analysis, { source, ranSource: source, notice }, { startAt, keepView: true });
      this.#app.setState({
        ...(outcome.made && { selection: { node: outcome.made } }),
        ...(outcome.finding && { panel: "findings" }),
      });
      this.state.setState({ outcome });
      await this.survey(analysis);
    });
  }

  /** Runs the program first, if the picture is not of it. */
  async #surveyNow(): Promise<Survey | undefined> {
    const state = this.#app.getState();
    if (isViewingTrace(state)) return undefined;
    if (state.source.trim() === "") return emptySurvey();
    const analysis =
      isCurrent(state) && !state.running ? state.analysis : await state.run({ startAt: "end", keepView: true });
    const survey = analysis && (await this.survey(analysis));
    const now = this.#app.getState();
    return now.analysis === analysis && isCurrent(now) ? survey : undefined;
  }

  async #showVersion(): Promise<void> {
    const { source, run, clearRun } = this.#app.getState();
    if (source.trim() === "") clearRun();
    else await run({ startAt: "end", keepView: true });
  }

  #remember(next: string): void {
    const { source } = this.#app.getState();
    const { versions } = this.state.getState();
    const index = versions.lastIndexOf(source);
    this.state.setState({ versions: [...(index === -1 ? [source] : versions.slice(0, index + 1)), next] });
  }

  #runner(): Runner {
    const { name, rules } = this.#app.getState();
    return (source) => this.#sandbox({ source, name, rules });
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const count = (change: number): void => this.state.setState(({ pending }) => ({ pending: pending + change }));
    count(1);
    return (this.#turn = this.#turn
      .then(() => (this.#app.getState().readOnly ? undefined : work()))
      .catch((error: unknown) => this.report(error))
      .finally(() => count(-1)));
  }

  report(error: unknown): void {
    this.#app.getState().notify(`Nothing was added: ${messageOf(error)}`);
  }
}

/** A session lasts as long as its store, so that undo outlives a change of layout. */
export const sessionOf = perStore((app) => new Session(app));
