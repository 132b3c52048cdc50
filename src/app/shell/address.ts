import type { AppStore } from "../store";
import { afterFirstPaint } from "../ui/after-first-paint";
import { WELCOME_PROGRAM } from "./welcome";

const CODE_PREFIX = "#code=";
const DAMAGED_LINK =
  "This link is damaged: its #code= part is cut short or not valid percent-encoding. " +
  "Copy the whole link again, or write it with encodeURIComponent(source).";

/** Opens what the page's address names, now and whenever it changes. */
export function followAddress(store: AppStore): void {
  openAddress(store, location.hash);
  addEventListener("hashchange", () => openAddress(store, location.hash));
}

function openAddress(store: AppStore, hash: string): void {
  const isLink = hash.startsWith(CODE_PREFIX);
  const linked = isLink ? decode(hash.slice(CODE_PREFIX.length)) : undefined;
  if (linked !== undefined) return openAndRun(store, linked);
  if (store.getState().source === "") openAndRun(store, WELCOME_PROGRAM);
  if (isLink) store.getState().notify(DAMAGED_LINK);
}

function openAndRun(store: AppStore, source: string): void {
  store.getState().openProgram({ source });
  void afterFirstPaint().then(() => store.getState().run());
}

function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
