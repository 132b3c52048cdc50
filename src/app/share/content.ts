import type { LinkContent } from "../../trace/link";
import { fromVersion1Position } from "../../trace/link/position";
import type { Trace } from "../../trace/types";
import type { AppState, AppStore } from "../store";
import { DEFAULT_NAME } from "../store/program";
import { isStale, type ShowOptions } from "../store/run";

/** What a link or a file brings: a program to run, or a trace to show as it is. */
export type Content = LinkContent | { trace: Trace };

export async function showContent(store: AppStore, content: Content, options?: ShowOptions): Promise<void> {
  const { openProgram, run, loadTrace } = store.getState();
  if ("trace" in content) {
    openProgram({ source: "" });
    await loadTrace(content.trace, options);
    return;
  }
  const { position, isVersion1Position, asWritten, ...program } = content;
  openProgram(program);
  if (asWritten) store.getState().setCompleting(false);
  if (position === undefined) await run(options);
  else {
    const startAt: ShowOptions["startAt"] = ({ trace }) =>
      isVersion1Position ? fromVersion1Position(trace, position) : position;
    await run({ ...options, startAt, autoplay: false });
  }
}

/** The program as it stands. A position is kept only if a fresh run would lead to the same picture. */
export function linkContentOf(state: AppState): LinkContent {
  const { source, name, rules, scenario, position, analysis, completing } = state;
  const ranRules = analysis?.trace.rules.toSorted().join();
  const repeatable = !isStale(state) && ranRules === rules.toSorted().join() && analysis?.trace.scenario === scenario;
  return {
    source,
    rules,
    name: name === DEFAULT_NAME ? undefined : name,
    ...(completing === "removed" && { asWritten: true }),
    ...(scenario && { scenario }),
    position: repeatable && position > 0 ? position : undefined,
  };
}
