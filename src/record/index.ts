import { ownCode } from "./own-code";

import { Recorder } from "../engine/recording/recorder";
import { once } from "../engine/webidl/promises";
import { download } from "../trace/file/download";
import { TRACE_EXTENSION } from "../trace/file/format";
import { serializeTrace } from "../trace/file/serialize";
import type { Trace } from "../trace/types";
import { BoundedLog } from "./bounded-log";
import { ownFindings } from "./findings";
import { blameOwnLines } from "./libraries";
import { isNode, nodeModule } from "./node-module";
import { StackObserver } from "./observer";
import { installOnPlatform } from "./platform";
import { nativeOf } from "./platform/to-native";
import type * as Public from "./record";
import { loadSource } from "./sources";

let recording = false;

export const record: typeof Public.record = ({ previews = true } = {}) => {
  if (recording) throw new Error("record(): a recording is already under way. Call its stop() first.");
  const log = new BoundedLog();
  const observer = new StackObserver(log);
  // The file that starts the recording is the trace's first source.
  observer.here();
  const restore = installOnPlatform(new Recorder(log, observer, { previews }));
  recording = true;

  const stop = once(() => {
    restore();
    recording = false;
    log.sealed = true;
    const trace = log.toTrace(log.overflow ?? { kind: "finished" });
    trace.realClock = true;
    trace.sources = observer.files.map((file) => loadSource(file));
    if (trace.sources.length === 0) trace.sources.push({ name: "program", text: "" });
    return resultOf(blameOwnLines(trace));
  });
  return { stop };
};

export const toNative: typeof Public.toNative = (value) => nativeOf(value, "toNative") as typeof value;

function resultOf(trace: Trace): Public.RecordResult {
  const text = once(() => serializeTrace(trace));
  return {
    get trace() {
      return text();
    },
    findings: ownFindings(trace),
    save(name = `recording${TRACE_EXTENSION}`) {
      if (isNode) nodeModule("node:fs").writeFileSync(name, text());
      else download(new Blob([text()], { type: "application/json" }), name);
    },
  };
}

ownCode.end = new Error().stack;
