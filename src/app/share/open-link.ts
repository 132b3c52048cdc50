import type { AppStore } from "../store";
import { afterFirstPaint } from "../ui/after-first-paint";

const CODE_PREFIX = "#code=";
const DAMAGED_LINK =
  "This link is damaged: its #code= part is cut short or not valid percent-encoding. " +
  "Copy the whole link again, or write it with encodeURIComponent(source).";

/** Whether an address carries a program or a trace, rather than naming a page of the app. */
export function isLink(hash: string): boolean {
  return hash.startsWith(CODE_PREFIX);
}

/** Opens what a link carries. Resolves with why it cannot, if so, and then the store is as it was. */
export async function openLink(store: AppStore, hash: string): Promise<string | undefined> {
  try {
    store.getState().openProgram({ source: decodeURIComponent(hash.slice(CODE_PREFIX.length)) });
  } catch {
    return DAMAGED_LINK;
  }
  void afterFirstPaint().then(() => store.getState().run());
  return undefined;
}
