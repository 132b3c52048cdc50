import { leaveDraft } from "../shell/visits";
import type { AppStore } from "../store";
import { messageOf } from "../ui/message-of";
import { showContent } from "./content";

/** Opens the first of the files that were picked or dropped. If it cannot, it says why and changes nothing else. */
export async function openFiles(store: AppStore, [file, ...others]: File[]): Promise<void> {
  if (!file) return;
  const { notify } = store.getState();
  try {
    const { readFile } = await import("./read");
    const content = await readFile(file);
    leaveDraft();
    void showContent(store, content);
    if (others.length > 0) notify(`One file opens at a time, so only ${file.name} was opened.`);
  } catch (error) {
    notify(messageOf(error));
  }
}
