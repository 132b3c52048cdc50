import { Stress, type RunProgram } from "../../analysis/stress";
import { parseScenario } from "../../trace/scenario";
import type { SurveyedRun } from "../../trace/survey";
import { messageOf } from "../ui/message-of";
import type { FromJudge, StressJob, ToJudge } from "./protocol";

const post = (message: FromJudge): void => postMessage(message);
let deliver: (run: SurveyedRun) => void;

const run: RunProgram = (order) =>
  new Promise((resolve) => {
    deliver = resolve;
    post({ order });
  });

async function work(job: StressJob): Promise<void> {
  const stress = await Stress.begin(run);
  if ("scenario" in job) post({ row: await stress.replay(parseScenario(job.scenario)) });
  else for await (const row of stress.rows(job.names)) post({ row });
  post({ done: true });
}

addEventListener("message", ({ data }: MessageEvent<ToJudge>) => {
  if ("run" in data) deliver(data.run);
  else work(data.job).catch((error: unknown) => post({ failure: messageOf(error) }));
});
