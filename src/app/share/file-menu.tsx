import { Download, FileUp, FolderOpen } from "lucide-react";
import { lazy, useRef, type ReactNode } from "react";
import { useAppStore } from "../store/context";
import { Button } from "../ui/button";
import { DialogButton } from "./dialog-button";
import { openFiles } from "./open-files";
import { useFileDrop } from "./use-file-drop";

const SaveDialog = lazy(() => import("./save-dialog"));

export function FileMenu(): ReactNode {
  const store = useAppStore();
  const picker = useRef<HTMLInputElement>(null);
  const dragging = useFileDrop(store);
  return (
    <>
      <Button
        variant="quiet"
        className="file-button"
        icon={FolderOpen}
        title="Open a trace or a program"
        aria-label="Open a trace or a program"
        onClick={() => picker.current?.click()}
      >
        <span className="wide-label">Open</span>
      </Button>
      <input
        ref={picker}
        type="file"
        hidden
        accept=".json,.trace,.js,.mjs,.cjs,.ts,.mts,.cts"
        onChange={({ target }) => {
          void openFiles(store, [...(target.files ?? [])]);
          // So that the same file can be picked again, once it has changed.
          target.value = "";
        }}
      />
      <DialogButton
        dialog={SaveDialog}
        variant="quiet"
        className="file-button"
        icon={Download}
        title="Save the trace or the program"
      >
        <span className="wide-label">Save</span>
      </DialogButton>
      {dragging && (
        <div className="drop-cover">
          <FileUp size={40} aria-hidden />
          <p>Drop a trace or a program to open it</p>
        </div>
      )}
    </>
  );
}
