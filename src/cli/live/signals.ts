import { spawn, type ChildProcess } from "node:child_process";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** Signals within this many milliseconds count as one. */
const ECHO_TIME = 200;

/**
 * The first signal is the program's to handle, and a second one kills it. This process stays, to keep the trace.
 * Returns the undo.
 */
export function relaySignals(child: ChildProcess): () => void {
  const witness = startWitness();
  let firstAt: number | undefined;
  const relay = (signal: NodeJS.Signals): void => {
    if (firstAt === undefined) void witness.hasSurvived().then((wasOursAlone) => wasOursAlone && child.kill(signal));
    firstAt ??= performance.now();
    // npm passes on a Ctrl-C that has arrived already.
    if (performance.now() - firstAt > ECHO_TIME) child.kill("SIGKILL");
  };
  for (const signal of SIGNALS) process.on(signal, relay);
  return () => {
    witness.dismiss();
    for (const signal of SIGNALS) process.off(signal, relay);
  };
}

/**
 * A terminal sends Ctrl-C to the whole process group, so the program has it already, while `kill` sends it to this
 * process alone. Node cannot see who sent a signal, so an idle `cat` in the same group shows which it was.
 */
function startWitness(): { hasSurvived(): Promise<boolean>; dismiss(): void } {
  // A Windows console always tells every process.
  if (process.platform === "win32") return { hasSurvived: async () => false, dismiss() {} };
  const cat = spawn("cat", { stdio: ["pipe", "pipe", "ignore"] });
  const verdict = new Promise<boolean>((resolve) => {
    cat.stdout.once("data", () => resolve(true));
    cat.once("exit", () => resolve(false));
    cat.once("error", () => resolve(true));
  });
  cat.stdin.on("error", () => {});
  return {
    hasSurvived: () => (cat.stdin.write("\n"), verdict),
    dismiss: () => void cat.stdin.end(),
  };
}
