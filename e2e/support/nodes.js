import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";

const SUPPORTED = [20, 22, 24];

/** The versions of Node on PATH, apart from the one that runs the tests. Says which supported ones are absent. */
export function otherNodes() {
  const own = parseInt(process.versions.node);
  const found = new Map();
  for (const folder of (process.env.PATH ?? "").split(delimiter)) {
    const path = join(folder, "node");
    const version = parseInt(spawnSync(path, ["--version"], { encoding: "utf8" }).stdout?.slice(1));
    if (version >= SUPPORTED[0] && version !== own && !found.has(version)) found.set(version, path);
  }
  const absent = SUPPORTED.filter((version) => version !== own && !found.has(version));
  // Each of Playwright's workers loads the configuration again.
  if (absent.length > 0 && process.env.TEST_WORKER_INDEX === undefined) {
    console.warn(`The live tests are skipped for Node ${absent.join(" and ")}: not found on PATH.`);
  }
  return Array.from(found, ([version, path]) => ({ version, path }));
}
