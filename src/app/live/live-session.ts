import { createStore, type StoreApi } from "zustand";
import { parseTraceFile } from "../../trace/file";
import { FEED_PATH, LIVE_TRACE_PATH, type FeedMessage, type PipelineId } from "../../trace/live-feed";
import type { AppStore } from "../store";
import { messageOf } from "../ui/message-of";
import { EMPTY_FEED, idAfter, withMessage, type Feed } from "./feed";

/** The time that the picture gets to play what has just come, before it is given more. */
const PLAYING_MS = 600;

export interface LiveState {
  connection: "connecting" | "open" | "lost";
  feed: Feed;
  /** The feed as it was when the viewer was paused. The program itself never waits. */
  pausedAt?: Feed;
  chosen?: PipelineId;
}

/** Follows the server's feed, and keeps the chosen pipeline's trace in the app's store. */
export class LiveSession {
  readonly state: StoreApi<LiveState> = createStore<LiveState>(() => ({ connection: "connecting", feed: EMPTY_FEED }));
  readonly #app: AppStore;
  /** What was last asked for. */
  #shown?: { id: PipelineId; events: number };
  #activity: "idle" | "loading" | "playing" = "idle";
  #playing?: ReturnType<typeof setTimeout>;
  #closed = new AbortController();

  constructor(app: AppStore) {
    this.#app = app;
  }

  /** Returns the undo. */
  connect(): () => void {
    this.#closed = new AbortController();
    const source = new EventSource(FEED_PATH);
    source.onmessage = ({ data }) => this.#hear(JSON.parse(data));
    source.onerror = () => this.state.setState({ connection: "lost" });
    const stopWatching = this.#app.subscribe(({ position, analysis }, before) => {
      if (analysis === before.analysis && position < before.position) this.#hold();
    });
    return () => {
      this.#closed.abort();
      source.close();
      stopWatching();
    };
  }

  choose(id: PipelineId): void {
    this.state.setState({ chosen: id });
    this.#stopPlaying();
  }

  pause(): void {
    this.#hold();
    this.#app.getState().pause();
  }

  catchUp(): void {
    this.state.setState({ pausedAt: undefined });
    const { analysis, seek } = this.#app.getState();
    if (analysis) seek(analysis.replay.length);
    this.#stopPlaying();
  }

  #hold(): void {
    this.state.setState(({ feed, pausedAt }) => ({ pausedAt: pausedAt ?? feed }));
  }

  #hear(message: FeedMessage): void {
    const before = this.state.getState();
    const feed = withMessage(before.feed, message);
    // After a restart, the same ids name other pipelines.
    const startOf = ({ pipelines }: Feed): number | undefined =>
      pipelines.find(({ id }) => id === before.chosen)?.startedAt;
    const isAnother = message.reset && startOf(feed) !== startOf(before.feed);
    if (isAnother) this.#shown = undefined;
    const chosen = before.chosen === undefined || isAnother ? feed.pipelines[0]?.id : idAfter(message, before.chosen);
    this.state.setState({ connection: "open", feed, chosen });
    void this.#refresh();
  }

  #stopPlaying(): void {
    clearTimeout(this.#playing);
    if (this.#activity === "playing") this.#activity = "idle";
    void this.#refresh();
  }

  /** One request is under way at a time, so a busy pipeline cannot flood its own server. */
  async #refresh(): Promise<void> {
    const { feed, chosen: id, pausedAt } = this.state.getState();
    if (id === undefined || this.#activity !== "idle" || this.#closed.signal.aborted) return;
    const events = feed.pipelines.find((pipeline) => pipeline.id === id)?.events;
    const carriesOn = this.#shown?.id === id;
    if (carriesOn && (pausedAt || events === undefined || events === this.#shown?.events)) return;
    this.#shown = { id, events: events ?? 0 };
    this.#activity = "loading";
    const start = performance.now();
    await this.#show(id, carriesOn).catch((error: unknown) => {
      if (!this.#closed.signal.aborted)
        this.#app.getState().notify(`That pipeline cannot be shown. ${messageOf(error)}`);
    });
    this.#activity = "playing";
    // A long pipeline is slow to load, and the page must not spend all its time on that.
    const rest = Math.max(PLAYING_MS, 3 * (performance.now() - start));
    this.#playing = setTimeout(() => this.#stopPlaying(), this.state.getState().chosen === id ? rest : 0);
  }

  async #show(id: PipelineId, carriesOn: boolean): Promise<void> {
    const file = await fetchTrace(`?pipeline=${id}`, this.#closed.signal);
    const trace = parseTraceFile(new Uint8Array(await file.arrayBuffer()));
    const { analysis, loadTrace, notify } = this.#app.getState();
    if (carriesOn && this.state.getState().pausedAt) {
      this.#shown = { id, events: -1 };
      return;
    }
    if (!carriesOn) notify(undefined);
    const startAt = carriesOn && analysis ? analysis.replay.length : "end";
    await loadTrace(trace, { startAt, keepView: carriesOn, autoplay: carriesOn, playWithin: PLAYING_MS });
  }
}

/** A trace file of one pipeline or, with no query, of all that the server has kept. */
export async function fetchTrace(query: string = "", signal?: AbortSignal): Promise<Blob> {
  const response = await fetch(LIVE_TRACE_PATH + query, { cache: "no-store", signal }).catch((cause: unknown) => {
    throw new Error("The command that followed the program has stopped.", { cause });
  });
  if (response.status === 404) throw new Error("It was dropped to save memory.");
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.blob();
}
