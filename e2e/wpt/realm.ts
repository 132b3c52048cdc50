import type { Network } from "../../src/engine";
import { sourceOfPieces } from "../../src/engine/streams/byte-source";
import { installBareEngine } from "../../src/engine/test-support/bare-engine";

export interface Subtest {
  name: string;
  passed: boolean;
  message: string;
}

export interface FileResult {
  subtests: Subtest[];
  events: number;
  /** Errors and rejections that nothing handled, which the suite counts as a failure of the file. */
  unhandled: string[];
}

/** Answers with the checkout's own files, as a static host would. No handler of the suite's server runs. */
function staticFiles(origin: string, nativeFetch: typeof fetch): Network {
  return {
    async send(request) {
      const url = new URL(request.url);
      if (url.origin !== origin || url.pathname.endsWith(".py")) throw new Error("this needs the suite's server");
      const response = await nativeFetch(url);
      const bytes = await response.bytes();
      const { status, statusText } = response;
      return { status, statusText, headers: [...response.headers], body: sourceOfPieces(() => [bytes]) };
    },
  };
}

/** Runs one test file in this worker, on the engine. The scripts are the harness, the file's helpers and the file. */
export function runFile(url: string, [harness, ...scripts]: string[], timeout: number): Promise<FileResult> {
  const { log } = installBareEngine(self, { baseUrl: url, network: staticFiles(new URL(url).origin, fetch) });
  Object.defineProperty(self, "location", { value: new URL(url) });
  self.GLOBAL = { isWindow: () => false, isWorker: () => true, isShadowRealm: () => false };
  // The harness reports to the page by messages, which nothing here reads.
  const post = self.postMessage;
  self.postMessage = () => {};
  return new Promise((resolve) => {
    importScripts(harness);
    self.add_completion_callback((tests, outcome) => {
      const subtests = tests.map(({ name, status, message }) => ({ name, passed: status === 0, message }));
      self.postMessage = post;
      resolve({ subtests, events: log.eventCount, unhandled: outcome.status ? [outcome.message ?? "timeout"] : [] });
    });
    setTimeout(self.timeout, timeout);
    importScripts(...scripts);
    self.done();
  });
}
