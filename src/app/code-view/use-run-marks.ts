import { useMemo } from "react";
import { linesOfNode } from "../../analysis/lines";
import { problemsOf, type Problems } from "../editor/problems";
import type { AppStore } from "../store";
import { useApp } from "../store/context";
import { currentSite } from "../store/current-site";
import { isStale } from "../store/run";
import { selectedNode } from "../store/selection";

export interface RunMarks {
  /** The line of the current step. */
  currentLine?: number;
  /** The lines that touch the node that is hovered or selected. */
  litLines: number[];
  problems: Problems;
}

/** What the run marks in one of its sources. After an edit its line numbers may be wrong, so it marks nothing. */
export function useRunMarks(file: number): RunMarks {
  const analysis = useApp((state) => (isStale(state) ? undefined : state.analysis));
  const currentLine = useApp((state) => {
    const site = analysis && currentSite(state);
    return site?.source === file ? site.line : undefined;
  });
  const node = useApp((state) => state.hoveredNode ?? selectedNode(state));
  const litLines = useMemo(
    () =>
      analysis && node
        ? linesOfNode(analysis.replay, node)
            .filter(({ source }) => source === file)
            .map(({ line }) => line)
        : [],
    [analysis, node, file],
  );
  const problems = useMemo(() => (analysis ? problemsOf(analysis, file) : { underlines: [] }), [analysis, file]);
  return { currentLine, litLines, problems };
}

export interface LineHandlers {
  onHoverLine(line: number | undefined): void;
  onRunToLine(line: number): Promise<void>;
}

/** What pointing at a line, and clicking its number, do to the run. */
export function lineHandlers(store: AppStore, file: number): LineHandlers {
  return {
    onHoverLine: (line) =>
      store.getState().hoverLine(line && !isStale(store.getState()) ? { source: file, line } : undefined),
    async onRunToLine(line) {
      const state = store.getState();
      if ((isStale(state) || !state.analysis) && !(await state.run({ autoplay: false }))) return;
      state.runToLine({ source: file, line });
    },
  };
}
