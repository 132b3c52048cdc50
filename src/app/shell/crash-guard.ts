import type { AppStore } from "../store";
import { saved } from "./page-state";

/** Drawing a huge trace can take a tab down too, so a run is watched for a little after its end. */
const SETTLE_MS = 1000;
const LONGEST_ADDRESS = 200;

export const NOT_RUN_AGAIN =
  "The last run of this program may have crashed the tab, so it has not been run again. Press Run when you are ready.";

function address(): string {
  return location.hash.slice(0, LONGEST_ADDRESS);
}

/** Whether a run at this address began and has not been seen to end. */
export function isMarked(): boolean {
  return saved.running.read()?.address === address();
}

/** A mark may be that of another tab, alive and well, which will soon take it away. */
export async function lastRunCrashed(): Promise<boolean> {
  if (isMarked()) await new Promise((resolve) => setTimeout(resolve, 2.5 * SETTLE_MS));
  return isMarked();
}

/** Leaves a mark in storage while a run is under way. Only a crash leaves it behind. */
export function markRuns(store: AppStore): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let marked = false;

  function unmark(): void {
    if (marked) saved.running.write({});
    marked = false;
  }

  store.subscribe(({ running }, before) => {
    if (running === before.running) return;
    clearTimeout(timer);
    if (running) saved.running.write({ address: address() });
    else timer = setTimeout(unmark, SETTLE_MS);
    marked ||= running;
  });
  addEventListener("pagehide", unmark);
  addEventListener("popstate", unmark);
}
