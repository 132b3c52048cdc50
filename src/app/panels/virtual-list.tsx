import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useRef, type ComponentProps, type ReactNode } from "react";

/** Short lists are rendered whole, so that the browser's own search and select-all work on them. */
const RENDER_ALL_UP_TO = 150;

interface VirtualListProps extends Omit<ComponentProps<"div">, "children"> {
  count: number;
  /** A guess at a row's height; rows are then measured. */
  rowHeight: number;
  /** The row to keep in view, or -1. */
  current: number;
  /** False leaves the list where the user has scrolled it when rows are added. */
  followsGrowth?: boolean;
  children: (index: number) => ReactNode;
}

export function VirtualList({
  count,
  rowHeight,
  current,
  followsGrowth = true,
  children,
  className = "",
  ...rest
}: VirtualListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: count <= RENDER_ALL_UP_TO ? count : 8,
    useFlushSync: false,
  });
  const followedCount = followsGrowth ? count : Math.min(count, 1);
  useEffect(() => {
    if (followedCount > 0) rows.scrollToIndex(Math.max(0, current));
  }, [rows, current, followedCount]);

  return (
    <div ref={scroller} className={`virtual-list ${className}`} tabIndex={0} {...rest}>
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <div key={index} ref={rows.measureElement} data-index={index} style={{ transform: `translateY(${start}px)` }}>
            {children(index)}
          </div>
        ))}
      </div>
    </div>
  );
}
