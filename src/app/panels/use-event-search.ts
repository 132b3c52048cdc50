import { useEffect, useState } from "react";
import { searchEvents, type EventQuery } from "../../analysis/event-search";
import type { Replay } from "../../trace/replay";

const WORK_SLICE_MS = 25;

interface Search {
  /** Undefined when nothing is asked for, so that every event is listed. */
  matches?: Uint32Array;
  done: boolean;
}

/** Searches a slice at a time, so that the page stays responsive on a trace of millions of events. */
export function useEventSearch(replay: Replay, { group, node, text }: EventQuery): Search {
  const [result, setResult] = useState<Search & { replay: Replay }>();
  const narrowed = Boolean(group || node || text.trim());

  useEffect(() => {
    if (!narrowed) return;
    const batches = searchEvents(replay, { group, node, text });
    const matches = new Uint32Array(replay.length);
    let count = 0;
    let timer = setTimeout(function work() {
      const deadline = performance.now() + WORK_SLICE_MS;
      let batch = batches.next();
      for (; !batch.done; batch = batches.next()) {
        matches.set(batch.value, count);
        count += batch.value.length;
        if (performance.now() > deadline) break;
      }
      setResult({ replay, matches: matches.subarray(0, count), done: batch.done === true });
      if (!batch.done) timer = setTimeout(work);
    });
    return () => clearTimeout(timer);
  }, [replay, group, node, text, narrowed]);

  if (!narrowed) return { done: true };
  return result?.replay === replay ? result : { matches: new Uint32Array(), done: false };
}
