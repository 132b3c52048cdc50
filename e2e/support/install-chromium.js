import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { findChromium, findOnPath } from "./chromium.js";

const succeeds = (command, ...args) => spawnSync(command, args, { stdio: "inherit", timeout: 600_000 }).status === 0;
const isRoot = process.getuid?.() === 0;

function installPlaywrights() {
  const cli = createRequire(import.meta.url).resolve("@playwright/test/cli");
  return succeeds(process.execPath, cli, "install", "--no-shell", ...(isRoot ? ["--with-deps"] : []), "chromium");
}

function installDebians() {
  if (!findOnPath(["apt-get"])) return false;
  const apt = [...(isRoot ? [] : ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get"];
  return succeeds(...apt, "update") && succeeds(...apt, "install", "-y", "chromium");
}

if (!findChromium()) {
  console.log("The browser tests need Chromium, and none was found. Installing one.");
  installPlaywrights();
  if (!findChromium()) installDebians();
  if (!findChromium()) {
    console.error("Could not install Chromium. Install Chromium or Chrome, and put it on PATH or in CHROMIUM_PATH.");
    process.exit(1);
  }
}
