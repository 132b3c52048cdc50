import { lastRunCrashed } from "../shell/crash-guard";
import { enter } from "../shell/page-state";
import { currentVisitId, leaveDraft } from "../shell/visits";
import type { AppStore } from "../store";
import { messageOf } from "../ui/message-of";
import { showContent, type Content } from "./content";

/** Opens the first of the files that were picked or dropped. If it cannot, it says why and changes nothing else. */
export async function openFiles(store: AppStore, [file, ...others]: File[]): Promise<void> {
  if (!file) return;
  const { notify } = store.getState();
  try {
    const content = await read(store, file);
    leaveDraft();
    const visit = currentVisitId();
    // The trace is shown only once it is kept, so that a reload at any later moment finds it.
    const isLost = visit !== undefined && "trace" in content && !(await keep(visit, file));
    if (visit !== currentVisitId()) return;
    void showContent(store, content);
    if (others.length > 0) notify(`One file opens at a time, so only ${file.name} was opened.`);
    else if (isLost)
      notify(`This browser could not store ${file.name}, so you will have to open it again after a reload.`);
  } catch (error) {
    notify(messageOf(error));
  }
}

/** Shows the trace that was opened at this entry of the browser's history. Resolves with why it cannot, if so. */
export async function reopenTrace(store: AppStore): Promise<string | undefined> {
  const id = currentVisitId();
  const file = id && (await (await import("../storage/opened-traces")).findOpenedTrace(id));
  if (!file) return "This tab no longer holds what was at this address. If it was a file, open it again.";
  if (await lastRunCrashed()) return `Showing ${file.name} may have crashed the tab, so it has not been opened again.`;
  const content = await read(store, file);
  store.getState().openProgram({ source: "" });
  enter({ kind: "visit", id, origin: "file", edited: false });
  void showContent(store, content);
  return undefined;
}

async function read(store: AppStore, file: File): Promise<Content> {
  const { readFile } = await import("./read");
  return store.getState().whileBusy((options) => readFile(file, options));
}

async function keep(visit: string, file: File): Promise<boolean> {
  try {
    await (await import("../storage/opened-traces")).keepOpenedTrace(visit, file);
    return true;
  } catch {
    return false;
  }
}
