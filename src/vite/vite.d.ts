import type { Plugin } from "vite";

/**
 * Records the app's streams while the dev server runs, and serves the live viewer. Under Vitest, it reports the findings
 * of each test. It takes no part in a build.
 */
export default function streamscope(options?: StreamscopeOptions): Plugin;
export { streamscope };

export interface StreamscopeOptions {
  /** Opens the live viewer in a browser when the dev server starts. */
  open?: boolean;
  /** The viewer's port. The default is 4780, or any free one if that is busy. */
  port?: number;
  /** False keeps the content of chunks out of the trace. */
  previews?: boolean;
  /** Under Vitest, fails a test that has a finding of this severity or worse. By default, findings are only printed. */
  failOn?: "error" | "warning" | "note";
}
