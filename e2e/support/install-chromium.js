import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { findChromium, findOnPath } from "./chromium.js";

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: "inherit", timeout: 600_000 }).status === 0;
const isRoot = process.getuid?.() === 0;
const hasApt = Boolean(findOnPath(["apt-get"]));

function installPlaywrights() {
  const cli = createRequire(import.meta.url).resolve("@playwright/test/cli");
  return succeeds(process.execPath, cli, "install", "--no-shell", ...(isRoot ? ["--with-deps"] : []), "chromium");
}

function installDebians() {
  const apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  return succeeds(...apt, "update") && succeeds(...apt, "install", "-y", "chromium");
}

if (!findChromium()) {
  console.log("The browser tests need Chromium, and none was found. Installing one.");
  installPlaywrights();
  if (!findChromium() && hasApt && isRoot) installDebians();
  if (!findChromium()) {
    console.error("Could not install Chromium. Install Chromium or Chrome, and put it on PATH or in CHROMIUM_PATH.");
    if (hasApt && !isRoot) {
      console.error("That needs root, so run one of these yourself, and then run the tests again:");
      console.error("  On Debian: sudo apt-get update && sudo apt-get install chromium");
      console.error("  On Ubuntu: npx playwright install --with-deps --no-shell chromium   # This calls sudo.");
    }
    process.exit(1);
  }
}
