import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { serializeTrace, TRACE_EXTENSION } from "../../trace/file";
import { formatBytes } from "../../trace/format";
import type { Trace } from "../../trace/types";
import { useApp } from "../store/context";
import { isStale } from "../store/run";
import { Button } from "../ui/button";
import { download } from "../../trace/file/download";
import { messageOf } from "../ui/message-of";
import { Option } from "./option";

export function SaveTrace(): ReactNode {
  const trace = useApp((state) => state.analysis?.trace);
  const stale = useApp(isStale);
  const [previews, setPreviews] = useState(true);
  const [status, setStatus] = useState("");

  function save(shown: Trace): void {
    setStatus("Saving…");
    // A big trace takes seconds to pack, so the status is painted first.
    requestAnimationFrame(() => setTimeout(() => setStatus(saveFile(shown, previews))));
  }

  return (
    <div className="share-part">
      <h3>Trace file</h3>
      <p className="share-hint">
        {trace ? "The whole run, with its source code and console output." : "Run the program to get a trace."}
        {stale && " It is the last run, from before your edits."} Opening a trace runs no code. The values of
        Authorization and Cookie headers are left out.
      </p>
      <div className="share-row">
        <Button variant="primary" icon={Download} disabled={!trace} onClick={() => trace && save(trace)}>
          Save the trace
        </Button>
        <Option checked={previews} onChange={setPreviews}>
          Include chunk previews
        </Option>
      </div>
      <p className="share-hint" role="status">
        {status}
      </p>
    </div>
  );
}

/** Returns what to tell the user. */
function saveFile(trace: Trace, previews: boolean): string {
  const stem = trace.sources[0]?.name.replace(/^.*[\\/]/, "").replace(/\.\w+$/, "");
  const name = (stem || "program") + TRACE_EXTENSION;
  try {
    const file = new Blob([serializeTrace(trace, { previews })], { type: "application/json" });
    download(file, name);
    return `Saved as ${name} (${formatBytes(file.size)}).`;
  } catch (error) {
    return `The trace could not be saved: ${messageOf(error)}`;
  }
}
