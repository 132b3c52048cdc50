import { installEngine, Page, type Recorder } from "../engine";
import type { Visitor } from "./service-worker";
import type { World } from "./world";
import { BASE_URL } from "./world/location";
import type { Patches } from "./world/patches";

/** The stream and fetch classes that a program runs on: the engine's, or in a comparison the browser's own. */
export interface Classes {
  openPage(label: string): Visitor;
  /** Real work that must end before the clock's next task or, if `idle`, before the run is taken to be over. */
  unsettled?(idle: boolean): Promise<unknown> | undefined;
  /** Sees each object that the program catches, takes as a parameter or puts in a variable. */
  see?(value: unknown): void;
}

export type InstallClasses = (world: World, recorder: Recorder, patches: Patches) => Classes;

export const installEngineClasses: InstallClasses = ({ clock, network }, recorder, patches) => {
  const schedule = (task: () => void, delay: number): void => void clock.schedule(task, delay);
  const { rules } = recorder.traceLog;
  patches.onUndo(installEngine(globalThis, { recorder, rules, network, baseUrl: BASE_URL, schedule }));
  return { openPage: (label) => new Page(label) };
};
