import { Replay } from "../../trace/replay";
import type { Survey, SurveyedRun } from "../../trace/survey";
import type { Trace } from "../../trace/types";
import { findFindings } from "../findings";
import { Evidence } from "../findings/evidence";
import type { Finding } from "../findings/finding";
import { streamContents, type StreamContent } from "./streams";

/** A run, with what the judge works out about it. Each part is made when it is first needed. */
export class ExaminedRun {
  readonly trace: Trace;
  readonly survey: Survey;
  readonly evidence: Evidence;
  #findings?: Finding[];
  #streams?: Map<string, StreamContent[]>;

  constructor({ trace, survey }: SurveyedRun) {
    this.trace = trace;
    this.survey = survey;
    this.evidence = new Evidence(new Replay(trace));
  }

  /** Its errors and warnings. */
  get findings(): Finding[] {
    return (this.#findings ??= findFindings(this.evidence.replay).filter(({ severity }) => severity !== "note"));
  }

  get streams(): Map<string, StreamContent[]> {
    return (this.#streams ??= streamContents(this.evidence, this.survey));
  }

  /** Whether another run went just as this one did. */
  isSameAs(other: SurveyedRun): boolean {
    const outline = ({ trace, survey }: SurveyedRun): string =>
      JSON.stringify([
        trace.end.kind,
        trace.events.type.length,
        trace.details,
        survey.contents.map((content) => content?.digest),
      ]);
    return outline(this) === outline(other);
  }

  /** In virtual milliseconds. */
  get duration(): number {
    return this.trace.events.time.at(-1) ?? 0;
  }
}
