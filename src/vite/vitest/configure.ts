import { fileURLToPath } from "node:url";
import type { Plugin, ResolvedConfig } from "vite";
import type {} from "vitest/config";
import type { Reporter } from "vitest/node";
import { noticeLines } from "../../cli/terminal";
import { HOOKS } from "../../trace/places";
import { TEST_SETTINGS, type TestFileMeta, type TestSettings } from "../contract";
import type { StreamscopeOptions } from "../vite";

const builtFile = (name: string): string => fileURLToPath(new URL(`../vite/${name}`, import.meta.url));

const NOTHING_IN_TESTS =
  "Nothing was recorded, so nothing was checked: no test made a web stream, Request or Response, or called fetch(). " +
  "Vitest's browser mode and its vm pools are not recorded, nor are streams from node:stream.";

const sayIfNothingRecorded: Reporter = {
  onTestRunEnd(files) {
    if (files.length === 0 || files.some((file) => (file.meta() as TestFileMeta).streamscopeRecorded)) return;
    process.stderr.write(noticeLines([NOTHING_IN_TESTS]));
  },
};

/** The plugin's hooks that have each test file recorded. */
export function configureTests({ failOn }: StreamscopeOptions): Partial<Plugin> {
  const settings: TestSettings = { failOn };
  return {
    config(config) {
      if (config.test?.browser?.enabled) return;
      const test = (config.test ??= {});
      // It comes first, so that the project's own set-up finds the engine's classes too.
      test.setupFiles = [builtFile("vitest-setup.js"), ...[test.setupFiles ?? []].flat()];
      test.provide = { ...test.provide, [TEST_SETTINGS]: settings };
    },
    configureVitest({ vitest: { config } }) {
      if (!config.reporters.includes(sayIfNothingRecorded)) config.reporters.push(sayIfNothingRecorded);
    },
  };
}

/** The set-up file has started the recorder as a rule, but a module can also be loaded where that does not run. */
export function testPrologue(environment: string, config: ResolvedConfig): string | undefined {
  if (environment === "__vitest__" || config.test?.browser?.enabled) return undefined;
  const file = JSON.stringify(builtFile("vitest-recorder.cjs"));
  return `globalThis.${HOOKS}??=globalThis.process.getBuiltinModule("module").createRequire(${file})(${file}).hooks;`;
}
