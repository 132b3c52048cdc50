import { analyse, type Analysis } from "../analysis/analyse";
import type { Finding, FindingKind } from "../analysis/findings/finding";
import { Stress } from "../analysis/stress";
import { loadFormData, nodeThread } from "../runtime/node-thread";
import type { RunOptions, RunRequest } from "../runtime/protocol";
import { runProgram } from "../runtime/run";
import { supervise, type StartWorker } from "../runtime/supervisor";
import { emptySurvey } from "../trace/survey";
import type { Trace } from "../trace/types";

loadFormData();

/** These are our own programs, and a thread for each would take longer than the rest of the build. One at a time. */
const onThisThread: StartWorker = (request, { onMessage, onLost }) => {
  const reports: unknown[] = [];
  const thread = nodeThread((report) => reports.push(report));
  // The program borrows the global timers, so the supervisor hears of it only when they are back.
  setImmediate(() =>
    runProgram(request, thread).then(
      () => reports.forEach(onMessage),
      (error: unknown) => onLost({ kind: "error", message: String(error) }),
    ),
  );
  return { kill() {}, runNext() {} };
};

function traceOf(request: RunRequest, options?: RunOptions): Promise<Trace> {
  return supervise(request, onThisThread, options);
}

export async function runExample(request: RunRequest): Promise<Analysis> {
  return analyse(await traceOf(request));
}

/** A run of the program that has a finding of this kind: the plain run or, failing that, one under a scenario. */
export async function runToFinding(source: string, kind: FindingKind): Promise<{ run: Analysis; finding: Finding }> {
  const run = await runExample({ source });
  const plain = run.findings.find((each) => each.kind === kind);
  if (plain) return { run, finding: plain };
  const stress = await Stress.begin(async ({ scenario, limits }) => {
    let survey = emptySurvey();
    const trace = await traceOf({ source, scenario, limits, survey: true }, { onSurvey: (made) => (survey = made) });
    return { trace, survey };
  });
  for await (const { findings } of stress.rows()) {
    const finding = findings.find((each) => each.kind === kind);
    if (finding) return { run: await runExample({ source, scenario: finding.scenario }), finding };
  }
  throw new Error(`The wrong example of ${kind} in docs/findings.md does not give that finding.`);
}
