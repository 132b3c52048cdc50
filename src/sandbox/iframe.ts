import type { RunOptions, RunRequest } from "../runtime/protocol";
import { RunSeries } from "../runtime/scenarios/series";
import { supervise, type StartWorker } from "../runtime/supervisor";
import type { Trace } from "../trace/types";
import { serveLibraries } from "./serve-libraries";
import workerScript from "./worker?script";

// The worker inherits this policy. It may compile the program, and may load nothing.
const POLICY = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:";

/** In milliseconds. Starting the next worker at once would slow the page just as it analyses the last run. */
const SPARE_DELAY = 250;

// The worker is classic, because Chromium starts no module worker in a frame that has no origin.
const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<script>
  let worker, next, url, timer;
  onmessage = ({ source, data, ports: [reports, libraries, failures] }) => {
    if (source !== parent) return;
    worker?.terminate();
    clearTimeout(timer);
    if (data === "stop") return void (timer = setTimeout(() => (next ??= url && new Worker(url, { name: "spare" })), ${SPARE_DELAY}));
    try {
      url ??= URL.createObjectURL(new Blob([data.script], { type: "text/javascript" }));
      worker = next ?? new Worker(url);
      next = undefined;
      worker.onerror = (event) => failures.postMessage(String(event.message ?? "blocked"));
      worker.postMessage(data.request, [reports, libraries]);
    } catch (error) {
      failures?.postMessage(String(error));
    }
  };
</script>`;

interface SandboxIframe {
  element: HTMLIFrameElement;
  loaded: Promise<Window | null>;
}

/** A frame can cost a new process, so one is kept for the next run, with a fresh worker that has started. */
let spare: SandboxIframe | undefined;

export function superviseInIframe(request: RunRequest, options?: RunOptions): Promise<Trace> {
  return supervise(request, startWorker, options);
}

export function seriesInIframe(signal?: AbortSignal): RunSeries {
  return new RunSeries(startWorker, signal);
}

const startWorker: StartWorker = (request, { onMessage, onLost }) => {
  const frame = spare?.element.isConnected ? spare : createIframe();
  const isNew = frame !== spare;
  spare = undefined;
  const reports = new MessageChannel();
  const libraries = new MessageChannel();
  const failures = new MessageChannel();
  const channels = [reports, libraries, failures];
  serveLibraries(libraries.port1);
  reports.port1.onmessage = ({ data }) => onMessage(data);
  failures.port1.onmessage = ({ data }) =>
    onLost({ kind: "error", message: `The sandbox's worker failed: ${String(data).slice(0, 200)}` });
  void frame.loaded.then((target) => {
    const ports = channels.map(({ port2 }) => port2);
    target?.postMessage({ script: isNew ? workerScript : undefined, request }, "*", ports);
  });

  const kill = (healthy: boolean): void => {
    for (const { port1 } of channels) port1.close();
    void frame.loaded.then((target) => target?.postMessage("stop", "*"));
    if (healthy && !spare) {
      spare = frame;
      return;
    }
    frame.element.remove();
    if (healthy) return;
    // Frames can share a process, so a crash may have taken the spare too.
    spare?.element.remove();
    spare = undefined;
  };
  return { kill, runNext: (next) => reports.port1.postMessage(next) };
};

function createIframe(): SandboxIframe {
  const element = document.createElement("iframe");
  element.setAttribute("sandbox", "allow-scripts");
  element.title = "Streamscope sandbox";
  element.style.setProperty("display", "none", "important");
  element.srcdoc = FRAME;
  const loaded = new Promise<Window | null>((resolve) => (element.onload = () => resolve(element.contentWindow)));
  document.documentElement.append(element);
  return { element, loaded };
}
