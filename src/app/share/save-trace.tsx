import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { TRACE_EXTENSION } from "../../trace/file/format";
import { formatBytes } from "../../trace/format";
import type { Trace } from "../../trace/types";
import { saveTraceFile } from "../background";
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
  /** Undefined while a file is being made. */
  const [status, setStatus] = useState<string | undefined>("");

  async function save(shown: Trace): Promise<void> {
    setStatus(undefined);
    setStatus(await saveFile(shown, previews));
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
        <Button
          variant="primary"
          icon={Download}
          disabled={!trace}
          onClick={() => trace && status !== undefined && void save(trace)}
        >
          Save the trace
        </Button>
        <Option checked={previews} onChange={setPreviews}>
          Include chunk previews
        </Option>
      </div>
      <p className="share-hint" role="status">
        {status ?? (
          <>
            Saving… <progress aria-label="Saving the trace" />
          </>
        )}
      </p>
    </div>
  );
}

/** Returns what to tell the user. */
async function saveFile(trace: Trace, previews: boolean): Promise<string> {
  const stem = trace.sources[0]?.name.replace(/^.*[\\/]/, "").replace(/\.\w+$/, "");
  const name = (stem || "program") + TRACE_EXTENSION;
  try {
    const file = await saveTraceFile(trace, { previews });
    download(file, name);
    return `Saved as ${name} (${formatBytes(file.size)}).`;
  } catch (error) {
    return `The trace could not be saved: ${messageOf(error)}`;
  }
}
