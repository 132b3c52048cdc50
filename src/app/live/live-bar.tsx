import { Download, FastForward, Pause } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { download } from "../../trace/file/download";
import { TRACE_EXTENSION } from "../../trace/file/format";
import { formatCount } from "../../trace/format";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { messageOf } from "../ui/message-of";
import { fetchTrace, type LiveSession, type LiveState } from "./live-session";

export function LiveBar({ session }: { session: LiveSession }): ReactNode {
  const state = useStore(session.state);
  const notify = useApp((app) => app.notify);
  const { feed, pausedAt, connection } = state;
  const started = pausedAt ? (feed.pipelines[0]?.id ?? 0) - (pausedAt.pipelines[0]?.id ?? 0) : 0;

  function save(): void {
    fetchTrace().then(
      (file) => download(file, `live${TRACE_EXTENSION}`),
      (error: unknown) => notify(`The trace cannot be saved. ${messageOf(error)}`),
    );
  }

  return (
    <section className="live-bar" aria-label="The running program">
      <span
        className="live-dot"
        data-state={connection === "open" && feed.running && !pausedAt ? "open" : "finished"}
      />
      <strong>{feed.program}</strong>
      <p role="status">{describe(state)}</p>
      {started > 0 && <span>{formatCount(started, "new pipeline")}</span>}
      {pausedAt ? (
        <Button variant="primary" icon={FastForward} onClick={() => session.catchUp()}>
          Catch up
        </Button>
      ) : (
        <Button icon={Pause} onClick={() => session.pause()}>
          Pause the viewer
        </Button>
      )}
      <Button icon={Download} disabled={connection !== "open"} onClick={save}>
        Save the whole trace
      </Button>
    </section>
  );
}

function describe({ connection, feed, pausedAt }: LiveState): string {
  if (connection === "connecting") return "Connecting…";
  if (connection === "lost" && feed.program) return "The connection was lost. The page keeps trying.";
  if (connection === "lost") return "No program is being followed. Start one with: streamscope run FILE --live --open";
  if (!feed.running) return "The program has ended.";
  return pausedAt ? "The viewer is paused. The program goes on running." : "The program is running.";
}
