import { once } from "node:events";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { node } from "./support/command";

test.skip(process.platform !== "linux", "The stand-ins are shell scripts, and the last resort is Debian's package.");

/** Runs the installer on a machine that has only these scripts, and where Playwright's download is not to be had. */
async function install(scripts, { env = {}, userId = 1000 } = {}) {
  const bin = test.info().outputPath("bin");
  mkdirSync(bin, { recursive: true });
  for (const [name, body] of Object.entries({ sudo: ': > "$PATH/sudo-was-called"', ...scripts })) {
    writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  }
  symlinkSync("/usr/bin/env", join(bin, "env"));
  symlinkSync("/bin/sh", join(bin, "sh"));
  const downloads = createServer((_, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
  await once(downloads, "listening");
  const asUser = `--import=data:text/javascript,process.getuid=()=>${userId}`;
  const result = await node([asUser, "e2e/support/install-chromium.js"], {
    env: {
      PATH: bin,
      CHROMIUM_PATH: "",
      NO_PROXY: "127.0.0.1",
      PLAYWRIGHT_BROWSERS_PATH: test.info().outputPath("browsers"),
      PLAYWRIGHT_DOWNLOAD_HOST: `http://127.0.0.1:${downloads.address().port}`,
      ...env,
    },
  });
  downloads.close();
  expect(existsSync(join(bin, "sudo-was-called"))).toBe(false);
  return { ...result, installed: existsSync(join(bin, "chromium")) };
}

test("a browser on PATH is used", async () => {
  expect(await install({ "google-chrome": "exit 0" })).toMatchObject({ status: 0, stdout: "", installed: false });
});

test("a CHROMIUM_PATH that names nothing is refused", async () => {
  expect((await install({}, { env: { CHROMIUM_PATH: "/nowhere" } })).stderr).toContain("CHROMIUM_PATH is /nowhere");
});

const DEBIAN_WITH_BROKEN_BROWSER = {
  "chromium-browser": "exit 1",
  "apt-get": '[ "$*" != "install -y chromium" ] || /bin/ln -s /bin/true "$PATH/chromium"',
};

test("with no browser that starts, and no download, root gets Debian's", async () => {
  expect(await install(DEBIAN_WITH_BROKEN_BROWSER, { userId: 0 })).toMatchObject({ status: 0, installed: true });
});

test("any other user is told the command, and sudo is not called", async () => {
  expect(await install(DEBIAN_WITH_BROKEN_BROWSER)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("sudo apt-get install chromium"),
    installed: false,
  });
});
