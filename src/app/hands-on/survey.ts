import { analyse, type Analysis } from "../../analysis/analyse";
import { TraceLog } from "../../trace/log";
import { Foresight } from "./writing/foresight";
import type { Settings, Situation } from "./writing/operation";
import { Outline } from "./writing/outline";
import type { Reach } from "./writing/reach";

/** What is known of the end of one run. With no `reach`, a line added there would not run. */
export interface Survey {
  analysis: Analysis;
  outline: Outline;
  reach?: Reach;
}

/** That of a program with nothing in it, which needs no run. */
export function emptySurvey(): Survey {
  return {
    analysis: analyse(new TraceLog().toTrace({ kind: "finished" })),
    outline: new Outline(""),
    reach: { paths: new Map(), controllers: new Map() },
  };
}

export function situationOf(
  { analysis: { replay }, outline, reach }: Survey,
  settings: Settings,
): Situation | undefined {
  return reach && { ...reach, replay, outline, settings, foresee: new Foresight(replay) };
}

/** Why a line at the end of a program would not run. */
export function whyBlocked({ analysis: { trace } }: Survey): string {
  const { kind, site = 0 } = trace.end;
  const { line } = trace.sites[site];
  const place = line > 0 ? ` at line ${line}` : "";
  const ending = {
    error: `ends with an error${place}`,
    stalled: `waits for ever${place}`,
    limit: `was stopped${place}`,
    finished: "returns before its last line",
  }[kind];
  return `The program ${ending}, so a line added after that would not run.`;
}
