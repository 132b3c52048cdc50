import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";

const PREVIEW_LINES = 8;

interface ReplaceDraftProps {
  draft: string;
  onReplace(): void;
  onCancel(): void;
}

export default function ReplaceDraft({ draft, onReplace, onCancel }: ReplaceDraftProps): ReactNode {
  return (
    <Dialog open title="Replace your draft?" className="confirm" onOpenChange={onCancel}>
      <p>The playground holds one draft. This is how the one that you would lose begins:</p>
      <pre>{draft.slice(0, 600).split("\n", PREVIEW_LINES).join("\n")}</pre>
      <div className="confirm-actions">
        <Button onClick={onCancel}>Cancel</Button>
        <Button variant="primary" onClick={onReplace}>
          Replace it
        </Button>
      </div>
    </Dialog>
  );
}
