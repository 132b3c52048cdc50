import type { StressRow } from "../../analysis/stress/types";
import { openRunSeries, type RunRequest } from "../../sandbox";
import judgeScript from "./judge-worker?script";
import type { FromJudge, StressJob, ToJudge } from "./protocol";

export interface StressControls {
  signal?: AbortSignal;
  onRow?(row: StressRow): void;
}

let judgeUrl: string | undefined;

/** The program runs in the sandbox, and is judged in a worker. Rejects with the signal's reason if that aborts. */
export async function runStress(
  program: RunRequest,
  job: StressJob,
  { signal, onRow }: StressControls = {},
): Promise<StressRow[]> {
  const series = await openRunSeries(signal);
  signal?.throwIfAborted();
  const judge = new Worker((judgeUrl ??= URL.createObjectURL(new Blob([judgeScript], { type: "text/javascript" }))));
  const post = (message: ToJudge): void => judge.postMessage(message);
  const rows: StressRow[] = [];
  try {
    await new Promise<void>((resolve, reject) => {
      signal?.addEventListener("abort", () => reject(signal.reason), { once: true });
      judge.onerror = ({ message }) => reject(new Error(message ?? "Its worker could not start."));
      judge.onmessage = ({ data }: MessageEvent<FromJudge>) => {
        if ("order" in data) {
          const { fresh, ...changes } = data.order;
          series.run({ ...program, ...changes }, fresh).then((run) => post({ run }), reject);
        } else if ("row" in data) {
          rows.push(data.row);
          onRow?.(data.row);
        } else if ("failure" in data) reject(new Error(data.failure));
        else resolve();
      };
      post({ job });
    });
    return rows;
  } finally {
    judge.terminate();
    series.close();
  }
}
