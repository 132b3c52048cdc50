import type { ServerResponse } from "node:http";
import type { Monitor } from "../../record/pipelines/monitor";
import type { Pipeline } from "../../record/pipelines/pipeline";
import { summaryOf } from "../../record/pipelines/summarise";
import type { FeedMessage } from "../../trace/live-feed";

/** The milliseconds between messages. */
const INTERVAL = 200;

/** Tells the open viewers what has changed, as server-sent events. With no viewer, it does nothing and holds nothing. */
export class Feed {
  readonly #monitor: Monitor;
  /** Each viewer, with whether it needs the whole list: because it is new, or was too slow to be sent some news. */
  readonly #viewers = new Map<ServerResponse, boolean>();
  readonly #changed = new Set<Pipeline>();
  #removed: FeedMessage["removed"] = [];
  #lastStatus = "";
  #findingsVersion = 0;
  #timer?: NodeJS.Timeout;

  constructor(monitor: Monitor) {
    this.#monitor = monitor;
  }

  /** Its head must have been written. */
  add(viewer: ServerResponse): void {
    this.#viewers.set(viewer, true);
    viewer.on("close", () => this.#remove(viewer));
    this.#timer ??= setInterval(() => this.#send(), INTERVAL).unref();
    this.#monitor.listener = {
      changed: (pipeline) => this.#changed.add(pipeline),
      removed: (pipeline, into) => {
        this.#changed.delete(pipeline);
        this.#removed.push({ id: pipeline.id, into: into?.id });
      },
    };
    this.#send();
  }

  #remove(viewer: ServerResponse): void {
    this.#viewers.delete(viewer);
    if (this.#viewers.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = this.#monitor.listener = undefined;
    this.#takeNews();
  }

  #send(): void {
    const news = this.#takeNews();
    for (const [viewer, needsAll] of this.#viewers) {
      const isSlow = viewer.writableNeedDrain;
      const message = isSlow ? undefined : needsAll ? this.#everything() : news;
      this.#viewers.set(viewer, isSlow && (needsAll || news !== undefined));
      if (message) viewer.write(`data: ${JSON.stringify(message)}\n\n`);
    }
  }

  #status(): Pick<FeedMessage, "program" | "running" | "dropped" | "notices"> {
    const { program, conclusion, store, notices } = this.#monitor;
    return { program, running: !conclusion, dropped: store.dropped, notices };
  }

  #everything(): FeedMessage {
    const { store, ledger } = this.#monitor;
    const changed = store.pipelines.filter(({ id }) => id !== 0).map(summaryOf);
    return { ...this.#status(), reset: true, changed, removed: [], findings: ledger.list };
  }

  #takeNews(): FeedMessage | undefined {
    const { ledger } = this.#monitor;
    const status = this.#status();
    const statusText = JSON.stringify(status);
    const findings = ledger.version === this.#findingsVersion ? undefined : ledger.list;
    const news = {
      ...status,
      reset: false,
      changed: [...this.#changed].map(summaryOf),
      removed: this.#removed,
      findings,
    };
    const isNews = findings || news.changed.length + news.removed.length > 0 || statusText !== this.#lastStatus;
    this.#changed.clear();
    this.#removed = [];
    this.#lastStatus = statusText;
    this.#findingsVersion = ledger.version;
    return isNews ? news : undefined;
  }
}
