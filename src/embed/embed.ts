import { createStore, type StoreApi } from "zustand";
import { startLesson } from "../app/course/start-lesson";
import { showContent, type Content } from "../app/share/content";
import { createAppStore, type AppStore } from "../app/store";
import { isViewingTrace, type ShowOptions } from "../app/store/run";
import { messageOf } from "../app/ui/message-of";
import type { Lesson } from "../lessons/schema";
import { isProgramLink } from "../trace/link/address";
import type { RuleName } from "../trace/rules";
import { Autoplay } from "./autoplay";
import { checkPagePolicy } from "./page-policy";
import { readSettings, type Origin, type Settings } from "./settings";

export interface EmbedState {
  /** Why nothing can be shown. */
  problem?: string;
  lesson?: Lesson;
  /** The program as the author gave it, once it has opened. */
  original?: { source: string; rules: RuleName[] };
  /** The `rules` attribute, which takes the place of the original's. */
  rules?: RuleName[];
  compact?: boolean;
  onLessonPage?: boolean;
  /** Counts the openings, so that each gets an editor with its own undo history. */
  opened: number;
}

/** One element's program and run, kept in step with its attributes. */
export class Embed {
  readonly store: AppStore = createAppStore({ readOnly: true });
  readonly state: StoreApi<EmbedState> = createStore<EmbedState>(() => ({ opened: 0 }));
  readonly autoplay = new Autoplay(this.store);
  readonly #element: HTMLElement;
  #settings?: Settings;
  /** Tells a slow opening that a later one has taken over. */
  #turn = 0;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  update(): void {
    const before = this.#settings;
    let settings: Settings;
    try {
      settings = this.#settings = readSettings(this.#element);
    } catch (error) {
      this.#settings = undefined;
      return this.#fail(error);
    }
    this.#publish(settings);
    const changed = (key: keyof Settings): boolean => JSON.stringify(settings[key]) !== JSON.stringify(before?.[key]);
    if (changed("level")) this.#applyLevel(settings);
    if (changed("origin")) void this.open();
    else if (changed("rules")) void this.#changeRules(settings);
    else if (changed("autoplay")) this.#changeAutoplay(settings);
    else if (changed("compact") && settings.compact) this.#runIfIdle();
  }

  /** Opens the author's program afresh. */
  async open(): Promise<void> {
    if (!this.#settings) return;
    const { origin } = this.#settings;
    const turn = ++this.#turn;
    this.autoplay.cancel();
    this.state.setState({ original: undefined });
    try {
      const content = origin.kind === "lesson" ? await lessonOf(origin.value) : await contentOf(origin);
      if (!("trace" in content)) await checkPagePolicy();
      if (turn !== this.#turn) return;
      if ("program" in content) await this.#openLesson(content, this.#settings);
      else await this.#openContent(content, this.#settings);
    } catch (error) {
      if (turn === this.#turn) this.#fail(error);
    }
  }

  close(): void {
    this.#turn++;
    this.autoplay.cancel();
    this.store.getState().clearRun();
  }

  async #openLesson(lesson: Lesson, settings: Settings): Promise<void> {
    startLesson(this.store, lesson);
    const { source, rules, setRules, run } = this.store.getState();
    if (settings.rules) setRules(settings.rules);
    this.#opened({ lesson, original: { source, rules } }, settings);
    // Otherwise the reader's prediction runs it.
    if (settings.autoplay || settings.compact) await this.#present(run);
  }

  async #openContent(content: Content, settings: Settings): Promise<void> {
    const original = "trace" in content ? { source: "", rules: [] } : content;
    const ruled = "trace" in content ? content : { ...content, rules: settings.rules ?? content.rules };
    const presented = this.#present((options) => showContent(this.store, ruled, options));
    this.#opened({ lesson: undefined, original }, settings);
    await presented;
  }

  #opened(state: Partial<EmbedState>, settings: Settings): void {
    this.state.setState(({ opened }) => ({ ...state, problem: undefined, opened: opened + 1 }));
    this.#publish(settings);
    this.#applyLevel(settings);
  }

  #applyLevel({ level }: Settings): void {
    this.store.getState().setStageOptions({ level: level ?? this.state.getState().lesson?.level ?? "auto" });
  }

  /** Keeps the reader's edits. */
  async #changeRules({ rules }: Settings): Promise<void> {
    const { original } = this.state.getState();
    const state = this.store.getState();
    if (!original || isViewingTrace(state)) return;
    state.setRules(rules ?? original.rules);
    if (state.analysis || state.running) await this.#present(state.run);
  }

  #changeAutoplay({ autoplay }: Settings): void {
    if (!autoplay) this.autoplay.cancel();
    else if (this.store.getState().analysis) this.autoplay.start();
    else this.#runIfIdle();
  }

  #runIfIdle(): void {
    const { analysis, running, run } = this.store.getState();
    if (!analysis && !running && this.state.getState().original) void this.#present(run);
  }

  /** A run that will not play shows its last picture, since its first is empty. */
  async #present(show: (options: ShowOptions) => Promise<unknown>): Promise<void> {
    const turn = ++this.#turn;
    await show({ autoplay: false, startAt: ({ replay }) => (this.#settings?.autoplay ? 0 : replay.length) });
    if (turn === this.#turn && this.#settings?.autoplay) this.autoplay.start();
  }

  #publish({ theme, editable, rules, compact, onLessonPage }: Settings): void {
    this.state.setState({ rules, compact, onLessonPage });
    const isExercise = this.state.getState().lesson?.exercise !== undefined;
    this.store.setState({ theme, readOnly: compact || !(editable ?? isExercise) });
  }

  #fail(error: unknown): void {
    this.close();
    this.state.setState({ problem: messageOf(error), lesson: undefined, original: undefined });
  }
}

async function lessonOf(id: string): Promise<Lesson> {
  const load = (await import("virtual:course/loaders")).default.get(id);
  if (!load) throw new Error(`There is no lesson “${id}”. A lesson's id follows “#lesson=” in its address.`);
  return (await load()).default;
}

async function contentOf({ kind, value }: Origin): Promise<Content> {
  if (kind === "code") return { source: value, rules: [] };
  const hash = value.slice(value.indexOf("#"));
  if (isProgramLink(hash)) return (await import("../trace/link")).decodeLink(hash);
  if (!URL.canParse(value, document.baseURI)) throw new Error(`The src “${value}” is not a valid address.`);
  return (await import("../app/share/read")).readUrl(new URL(value, document.baseURI));
}
