import { useEffect } from "react";
import type { AppStore } from "../store";
import { isViewingTrace } from "../store/run";
import { usePage } from "./page-state";

/** Keys for the whole page. The plain ones work only while no control has the focus, so they never take a key from one. */
export function useShortcuts(store: AppStore): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const kind = usePage.getState().place?.kind;
      if (event.defaultPrevented || event.altKey || kind === "contents") return;
      const state = store.getState();
      const command = event.ctrlKey || event.metaKey;
      if (command && event.key === "Enter" && !isViewingTrace(state) && kind !== "live") void state.run();
      else if (command || event.target !== document.body) return;
      else if (event.key === " ") state.togglePlay();
      else if (event.key === "ArrowRight") state.step(1);
      else if (event.key === "ArrowLeft") state.step(-1);
      else return;
      event.preventDefault();
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [store]);
}
