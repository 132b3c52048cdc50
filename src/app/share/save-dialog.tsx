import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { useApp } from "../store/context";
import { isViewingTrace } from "../store/run";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { download } from "../../trace/file/download";
import type { DialogProps } from "./dialog-button";
import { SaveTrace } from "./save-trace";

export default function SaveDialog({ onClose }: DialogProps): ReactNode {
  const viewingTrace = useApp(isViewingTrace);
  const source = useApp((state) => state.source);
  const name = useApp((state) => state.name);
  return (
    <Dialog title="Save" className="share" open onOpenChange={onClose}>
      <SaveTrace />
      {!viewingTrace && (
        <div className="share-part">
          <h3>Program</h3>
          <p className="share-hint">The code in the editor, as {name}.</p>
          <div className="share-row">
            <Button icon={Download} onClick={() => download(new Blob([source]), name)}>
              Save the program
            </Button>
          </div>
        </div>
      )}
    </Dialog>
  );
}
