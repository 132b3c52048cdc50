import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, type ReactNode } from "react";
import type { RowsProps } from "./virtual-list";

/** Renders only the rows that are in view. */
export default function LongList({
  scroller,
  count,
  rowHeight,
  current,
  followedCount,
  children,
}: RowsProps): ReactNode {
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller,
    estimateSize: () => rowHeight,
    overscan: 8,
    useFlushSync: false,
  });
  useEffect(() => rows.scrollToIndex(Math.max(0, current)), [rows, current, followedCount]);

  return (
    <div style={{ height: rows.getTotalSize() }}>
      {rows.getVirtualItems().map(({ index, start }) => (
        <div
          key={index}
          ref={rows.measureElement}
          data-index={index}
          style={{ position: "absolute", transform: `translateY(${start}px)` }}
        >
          {children(index)}
        </div>
      ))}
    </div>
  );
}
