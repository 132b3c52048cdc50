import type { FeedMessage, LiveFinding } from "../../trace/live-feed";
import type { LIVE_LIMITS } from "../limits";
import type { Pipeline } from "./pipeline";

interface Entry {
  finding: LiveFinding;
  /** How many pipelines have had it, the dropped ones included. */
  count: number;
  examples: Set<Pipeline>;
  /** True if it was found when the whole of a recording was judged, and so cannot be withdrawn. */
  isFinal?: boolean;
}

/** Findings count as one if they say the same of the same lines, whichever request they came from. */
export function keyOf({ kind, severity, file, line, causeFile, causeLine }: LiveFinding): string {
  return [kind, severity, file, line, causeFile, causeLine].join("\n");
}

/** The different findings of a whole program. They outlast their pipelines. */
export class FindingLedger {
  /** Goes up whenever the list changes. */
  version = 0;
  readonly #entries = new Map<string, Entry>();
  readonly #limits: typeof LIVE_LIMITS;
  readonly #onFirst: (finding: LiveFinding) => void;

  /** `onFirst` hears of each different finding once, when it is first found. */
  constructor(limits: typeof LIVE_LIMITS, onFirst: (finding: LiveFinding) => void) {
    this.#limits = limits;
    this.#onFirst = onFirst;
  }

  /** Those that still hold. */
  get list(): NonNullable<FeedMessage["findings"]> {
    return this.#standing.map(({ finding, count, examples: [example] }) => ({
      ...finding,
      count,
      pipeline: example?.id,
    }));
  }

  get findings(): LiveFinding[] {
    return this.#standing.map(({ finding }) => finding);
  }

  get #standing(): Entry[] {
    return [...this.#entries.values()].filter(({ count, isFinal }) => count > 0 || isFinal);
  }

  /** Gives a pipeline these findings in place of those that it had. Returns whether to keep it as an example. */
  replace(pipeline: Pipeline, findings: LiveFinding[]): boolean {
    for (const entry of this.#entriesOf(pipeline)) entry.count--;
    this.forget(pipeline);
    pipeline.findings = findings;
    let isExample = false;
    for (const finding of findings) {
      const entry = this.#enter(finding);
      if (!entry) continue;
      if (entry.count++ === 0) entry.finding = finding;
      if (entry.examples.size >= this.#limits.pipelinesForEachFinding) continue;
      entry.examples.add(pipeline);
      isExample = true;
    }
    return isExample;
  }

  /** For a finding about the program as a whole. */
  add(finding: LiveFinding): void {
    const entry = this.#enter(finding);
    if (entry) entry.isFinal = true;
  }

  /** The pipeline is dropped, and its findings stay. */
  forget(pipeline: Pipeline): void {
    for (const { examples } of this.#entriesOf(pipeline)) examples.delete(pipeline);
    if (pipeline.findings.length > 0) this.version++;
  }

  #entriesOf({ findings }: Pipeline): Entry[] {
    return findings.flatMap((finding) => this.#entries.get(keyOf(finding)) ?? []);
  }

  #enter(finding: LiveFinding): Entry | undefined {
    const key = keyOf(finding);
    if (!this.#entries.has(key) && this.#entries.size < this.#limits.differentFindings) {
      this.#entries.set(key, { finding, count: 0, examples: new Set() });
      this.#onFirst(finding);
    }
    this.version++;
    return this.#entries.get(key);
  }
}
