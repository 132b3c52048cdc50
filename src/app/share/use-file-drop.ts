import { useEffect, useState } from "react";
import type { AppStore } from "../store";
import { openFiles } from "./open-files";

/** Opens a file that is dropped anywhere on the page. Returns whether one is being dragged over it. */
export function useFileDrop(store: AppStore): boolean {
  // Every element that the pointer crosses is entered before the last is left.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    function on(type: "dragenter" | "dragover" | "dragleave" | "drop", handle?: (files: FileList) => void): void {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        // Otherwise the browser would leave the page for the file, or the editor would paste it into the program.
        event.preventDefault();
        event.stopPropagation();
        handle?.(event.dataTransfer.files);
      };
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    }
    on("dragenter", () => setDepth((entered) => entered + 1));
    on("dragleave", () => setDepth((entered) => Math.max(0, entered - 1)));
    on("dragover");
    on("drop", (files) => {
      setDepth(0);
      void openFiles(store, [...files]);
    });
    return () => listening.abort();
  }, [store]);
  return depth > 0;
}
