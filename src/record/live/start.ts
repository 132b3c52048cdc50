import { Recorder } from "../../engine/recording/recorder";
import { HOOKS, placeInText } from "../../trace/places";
import type { RuleName } from "../../trace/rules";
import type { SourceFile } from "../../trace/types";
import { installOnPlatform } from "../platform";
import type { Recut } from "../platform/fetch";
import type { Owner } from "../sources";
import type { Batch } from "./batch";
import { LiveHooks } from "./hooks";
import { ModuleMaps } from "./module-maps";
import { functionText, LiveObserver } from "./observer";
import { Sender } from "./sender";

/** What differs between a Node process, a page and a test. */
export interface LiveHost {
  rules?: RuleName[];
  previews?: boolean;
  /** For each body that fetch() receives. */
  recut?: Recut;
  /** Whose a file is, if it is not one of the rewritten modules. */
  ownerOf(file: string): Owner;
  loadSource(file: string): SourceFile;
  deliver(batch: Batch): void;
}

export interface LiveRecording {
  modules: ModuleMaps;
  observer: LiveObserver;
  recorder: Recorder;
  hooks: LiveHooks;
  sender: Sender;
}

export function isRecordingLive(): boolean {
  return HOOKS in globalThis;
}

/** Puts the engine in place of the platform's classes for good, and gives rewritten modules their hooks. */
export function startLiveRecording({
  rules = [],
  previews,
  recut,
  ownerOf,
  loadSource,
  deliver,
}: LiveHost): LiveRecording {
  const modules = new ModuleMaps();
  const sourcesFrom = (count: number): SourceFile[] => observer.files.slice(count).map(loadSource);
  const sender = new Sender(rules, { deliver, sourcesFrom });
  const observer = new LiveObserver(sender.log, modules, ownerOf);
  const recorder = new Recorder(sender.log, observer, { previews });
  installOnPlatform(recorder, recut);
  const hooks = new LiveHooks(observer, recorder, modules);
  Object.defineProperty(globalThis, HOOKS, { value: hooks });
  // A function's text may be sent to a worker or a browser, where there are no hooks.
  Function.prototype.toString = function toString(this: unknown): string {
    const text = functionText.call(this);
    return modules.originalText(placeInText(text)) ?? text;
  };
  return { modules, observer, recorder, hooks, sender };
}
