import { EventType } from "../../../trace/events";
import { eventsOfType } from "../../../trace/read";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";

/** The error that ended the run. If another finding explains that error, it takes this one's place. */
export function* findUncaughtErrors(evidence: Evidence): Generator<Draft> {
  const { trace, replay } = evidence;
  if (trace.end.kind !== "error") return;
  const uncaught = [...eventsOfType(trace, EventType.Uncaught)].at(-1);
  yield {
    kind: "uncaught-error",
    severity: "error",
    title: uncaught ? `Uncaught ${evidence.errorText(uncaught.detail)}` : "The program cannot run",
    message: trace.end.message ?? "Uncaught error",
    fix: uncaught ? "Mend this line, or catch the error" : "Mend this line, and run it again",
    link: LINKS.exceptions,
    effect: { position: replay.length, site: trace.sites[trace.end.site ?? 0] },
    nodes: [],
    root: replay.length,
    error: uncaught?.detail,
  };
}
