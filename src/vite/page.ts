// A page that the dev server serves loads this before any module of its own.
import "../record/own-code";

import { encodeBatch, type Batch } from "../record/live/batch";
import { isRecordingLive, startLiveRecording } from "../record/live/start";
import { toBase64 } from "../trace/file/base64";
import { joinColumns } from "../trace/columns";
import { BATCH_MESSAGE } from "./contract";

export function startInPage(connection: ImportMeta["hot"], previews: boolean): void {
  if (isRecordingLive()) return;
  const { modules, hooks, sender } = startLiveRecording({
    previews,
    // The app's own files are those that the plugin has rewritten.
    ownerOf: (file) => (/^(https?|blob):/.test(file) ? "library" : "platform"),
    loadSource: (file) => modules.ofFile(file)?.source ?? { name: file, text: "" },
    deliver: (batch: Batch) => connection?.send(BATCH_MESSAGE, toBase64(joinColumns(encodeBatch(batch)))),
  });
  addEventListener("error", ({ error }) => hooks.caught(error));
  addEventListener("unhandledrejection", ({ reason }) => hooks.caught(reason));
  addEventListener("pagehide", () => sender.send());
}
