import type { ReactNode } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";

interface SplitProps {
  /** Names the handle: "Resize the timeline". */
  label: string;
  orientation: "horizontal" | "vertical";
  /** Which side has `size`, in pixels or as "30%". The other takes the rest. */
  sized: "first" | "second";
  size: number | string;
  /** Keeps the first pane as it is when the room for both changes. */
  firstKeepsSize?: boolean;
  children: [ReactNode, ReactNode];
}

const SMALLEST = { horizontal: 280, vertical: 90 };

/** Two panes with a handle between them that moves by pointer or arrow keys. */
export function Split({
  label,
  orientation,
  sized,
  size,
  firstKeepsSize,
  children: [first, second],
}: SplitProps): ReactNode {
  const minSize = SMALLEST[orientation];
  return (
    <Group orientation={orientation}>
      <Panel
        minSize={minSize}
        defaultSize={sized === "first" ? size : undefined}
        groupResizeBehavior={firstKeepsSize ? "preserve-pixel-size" : undefined}
      >
        {first}
      </Panel>
      <Separator className="split-handle" aria-label={label} />
      <Panel minSize={minSize} defaultSize={sized === "second" ? size : undefined}>
        {second}
      </Panel>
    </Group>
  );
}
