import { lazy, Suspense, useEffect, useState, type ComponentProps, type ReactNode } from "react";

const LongList = lazy(() => import("./long-list"));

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

export interface RowsProps extends Pick<VirtualListProps, "count" | "rowHeight" | "current" | "children"> {
  scroller: HTMLElement;
  /** When this changes, the current row is brought into view again. */
  followedCount: number;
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
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const Rows = count > RENDER_ALL_UP_TO ? LongList : ShortList;
  const followedCount = followsGrowth ? count : Math.min(count, 1);
  return (
    <div ref={setScroller} className={`virtual-list ${className}`} tabIndex={0} {...rest}>
      <Suspense>{scroller && <Rows {...{ scroller, count, rowHeight, current, followedCount, children }} />}</Suspense>
    </div>
  );
}

function ShortList({ scroller, count, current, followedCount, children }: RowsProps): ReactNode {
  useEffect(() => {
    const row = scroller.firstElementChild?.children[Math.max(0, current)];
    if (!(row instanceof HTMLElement)) return;
    // Not scrollIntoView(), which would also scroll the page around an embed.
    const lowest = row.offsetTop + row.offsetHeight - scroller.clientHeight;
    scroller.scrollTo({ top: Math.min(row.offsetTop, Math.max(lowest, scroller.scrollTop)) });
  }, [scroller, current, followedCount]);

  return (
    <div>
      {Array.from({ length: count }, (_, index) => (
        <div key={index} data-index={index}>
          {children(index)}
        </div>
      ))}
    </div>
  );
}
