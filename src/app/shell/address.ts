import { isLink, openLink } from "../share/open-link";
import type { AppStore } from "../store";
import { afterFirstPaint } from "../ui/after-first-paint";
import { WELCOME_PROGRAM } from "./welcome";

/** Opens what the page's address names, now and whenever it changes. */
export function followAddress(store: AppStore): void {
  void openAddress(store, location.hash);
  addEventListener("hashchange", () => void openAddress(store, location.hash));
}

async function openAddress(store: AppStore, hash: string): Promise<void> {
  const problem = isLink(hash) ? await openLink(store, hash) : undefined;
  if (isLink(hash) && !problem) return;
  if (store.getState().source === "") {
    store.getState().openProgram({ source: WELCOME_PROGRAM });
    void afterFirstPaint().then(() => store.getState().run());
  }
  store.getState().notify(problem);
}
