import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];

function allOnPath(names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).filter((file) => existsSync(file));
}

/** The first of these programs that is on PATH. */
export function findOnPath(names) {
  return allOnPath(names)[0];
}

/** On Linux, a browser that is there may be only a stub for a snap, or may lack its libraries. */
function starts(file) {
  return process.platform === "linux" ? spawnSync(file, ["--version"]).status === 0 : existsSync(file);
}

/** The browser for the tests: CHROMIUM_PATH, one on PATH, or Playwright's own. */
export function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROMIUM_PATH is ${chosen}, but there is no such file.`);
  return chosen || [...allOnPath(NAMES), chromium.executablePath()].find(starts);
}
