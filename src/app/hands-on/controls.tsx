import { Plus, Undo2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useApp } from "../store/context";
import { isViewingTrace } from "../store/run";
import { selectedNode } from "../store/selection";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";
import { ActionCard } from "./action-card";
import styles from "./hands-on.own.css?inline";
import { EmptyStage, Palette } from "./palette";
import { useSession, useSessionState } from "./use-session";

/** The buttons in the bar above the picture. */
export function Tools(): ReactNode {
  const session = useSession();
  const [open, setOpen] = useState(false);
  const source = useApp((state) => state.source);
  const versions = useSessionState((state) => state.versions);
  const busy = useSessionState((state) => state.pending > 0);
  const isTrace = useApp(isViewingTrace);
  if (isTrace) return null;
  return (
    <div className="hands-tools" role="group" aria-label="Hands on" aria-busy={busy}>
      <style>{styles}</style>
      <Popover
        label="Palette"
        className="palette-popover"
        align="start"
        open={open}
        onOpenChange={setOpen}
        trigger={<Button icon={Plus}>Add by hand</Button>}
      >
        <Palette onDone={() => setOpen(false)} />
      </Popover>
      {versions.length > 1 && (
        <Button
          variant="quiet"
          icon={Undo2}
          aria-disabled={versions.lastIndexOf(source) < 1}
          onClick={() => void session.undo()}
        >
          Undo
        </Button>
      )}
    </div>
  );
}

/** What lies over the picture. */
export function Overlays(): ReactNode {
  const isEmpty = useApp((state) => state.source.trim() === "" && !isViewingTrace(state));
  const node = useApp((state) => (isViewingTrace(state) ? undefined : selectedNode(state)));
  const crowded = useSessionState((state) => state.crowded);
  if (isEmpty) return <EmptyStage />;
  return (
    <>
      {crowded && <span className="hands-gutter" hidden />}
      {node !== undefined && <ActionCard node={node} />}
    </>
  );
}
