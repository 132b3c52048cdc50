import { readFileSync } from "node:fs";

export const RELAY_SERVER = "e2e/live/relay-server.mjs";

/** Waits until the relay server listens. */
export async function relayOrigin({ printed }) {
  return `http://127.0.0.1:${(await printed(/Listening on port (\d+)/))[1]}`;
}

/** The number of the first line of a file that holds a mark. */
export function lineOf(file, mark) {
  const lines = readFileSync(file, "utf8").split("\n");
  return lines.findIndex((line) => line.includes(mark)) + 1;
}

export function pipelineRow(page, title) {
  return page.locator("[data-pipeline]", { hasText: title });
}
