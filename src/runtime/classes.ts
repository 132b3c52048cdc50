import { installEngine, Page, type Recorder } from "../engine";
import type { OpenVisitor } from "./visits/visitor";
import type { World } from "./world";
import { BASE_URL } from "./world/location";
import type { Patches } from "../engine/patches";

/** The stream and fetch classes that a program runs on: the engine's, or in a comparison the browser's own. */
export interface Classes {
  openPage: OpenVisitor;
  /** Real work that must end before the clock's next task or, if `idle`, before the run is taken to be over. */
  unsettled?(idle: boolean): Promise<unknown> | undefined;
  /** Sees each object that the program catches, takes as a parameter or puts in a variable. */
  see?(value: unknown): void;
}

export type InstallClasses = (world: World, recorder: Recorder, patches: Patches) => Classes;

export const installEngineClasses: InstallClasses = ({ clock, network, libraries }, recorder, patches) => {
  const schedule = (task: () => void, delay: number): void => void clock.schedule(task, delay);
  const { rules } = recorder.traceLog;
  const { zlib } = libraries;
  patches.onUndo(installEngine(globalThis, { recorder, rules, network, baseUrl: BASE_URL, schedule, zlib }));
  return { openPage: (role, label) => new Page(role, label) };
};
