import type { ReactNode } from "react";
import { useApp } from "../store/context";
import { Button } from "../ui/button";

export function RunButton(): ReactNode {
  const run = useApp((state) => state.run);
  return (
    <Button
      variant="primary"
      className="run-button"
      title="Ctrl+Enter or ⌘Enter"
      aria-keyshortcuts="Control+Enter Meta+Enter"
      onClick={() => void run()}
    >
      Run
    </Button>
  );
}
