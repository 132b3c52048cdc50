// Under streamscope/register, this runs in a process of its own beside the program, and does what the command would.
import { renameSync, writeFileSync } from "node:fs";
import { Monitor } from "../../record/pipelines/monitor";
import { NOTHING_IN_NODE } from "../../record/pipelines/notices";
import { serializeTrace } from "../../trace/file";
import type { LiveFinding } from "../../trace/live-feed";
import { isAtLeast, UsageError } from "../arguments";
import { writeText } from "../files";
import { findingLine, noticeLines, write } from "../terminal";
import { Follower } from "../live/follower";
import type { RegisterOptions } from "./options";

export interface CompanionSettings extends RegisterOptions {
  spool: string;
  program: string;
  /** The process that started this one. When it ends, so does the recording. */
  root: number;
  /** The root waits for this file as it exits. It holds the exit status that the findings call for. */
  verdictFile: string;
  /** The milliseconds after which the viewer is served. Unset means never. */
  viewerDelay?: number;
}

const settings: CompanionSettings = JSON.parse(process.argv[2]);
const say = (text: string): Promise<void> => write(process.stderr, text);
const onFinding = (finding: LiveFinding): void => void say(findingLine(finding));
const monitor = new Monitor({ program: settings.program, ifNothingRecorded: NOTHING_IN_NODE, onFinding });
const follower = new Follower(settings.spool, monitor);
let isFailing = false;
let finishing: Promise<void> | undefined;

const viewerTimer = settings.viewerDelay === undefined ? undefined : setTimeout(serveViewer, settings.viewerDelay);

follower.onRound = () => {
  const ended = [...follower.processes.values()].filter(
    ({ tail, recording }) => recording.farewell.exitCode !== undefined || !isRunning(tail.pid),
  );
  if (ended.some(({ tail }) => tail.pid === settings.root)) return void (finishing ??= finish());
  if (ended.length > 0) follower.catchUp();
  for (const followed of ended) {
    judge(monitor.conclude(followed.recording).findings);
    follower.letGo(followed);
  }
};

// Standard input closes when the root has gone, however that came about.
process.stdin.resume().on("close", async () => {
  await (finishing ??= finish());
  follower.removeSpool();
  process.exit();
});

async function serveViewer(): Promise<void> {
  await (await import("../live/viewer")).openViewer(monitor, settings).catch(explain);
}

async function finish(): Promise<void> {
  clearTimeout(viewerTimer);
  follower.catchUp();
  const conclusions = [...follower.processes.values()].map(({ recording }) => monitor.conclude(recording));
  follower.stop();
  for (const { findings } of conclusions) judge(findings);
  await say(noticeLines(monitor.notices));
  if (settings.trace !== undefined) {
    const { kind, message } = conclusions[0]?.judged.end ?? { kind: "finished" };
    const trace =
      monitor.recordingCount === 1 && conclusions.length === 1
        ? conclusions[0].trace()
        : monitor.wholeTrace({ kind, message });
    await writeText(settings.trace, serializeTrace(trace)).catch(explain);
  }
  writeFileSync(`${settings.verdictFile}.part`, isFailing ? "1" : "0");
  renameSync(`${settings.verdictFile}.part`, settings.verdictFile);
}

function judge(findings: LiveFinding[]): void {
  const { failOn } = settings;
  isFailing ||= failOn !== undefined && findings.some(({ severity }) => isAtLeast(severity, failOn));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function explain(error: unknown): Promise<void> {
  if (!(error instanceof UsageError)) throw error;
  return say(noticeLines([error.message]));
}
