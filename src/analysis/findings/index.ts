import type { Replay } from "../../trace/replay";
import type { Finding } from "./finding";

export { toReport, type Finding, type FindingReport } from "./finding";

const detectors: ((replay: Replay) => Finding[])[] = [];

export function findFindings(replay: Replay): Finding[] {
  return detectors.flatMap((detect) => detect(replay));
}
