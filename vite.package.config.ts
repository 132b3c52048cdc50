import { readFileSync, rmSync } from "node:fs";
import type { EnvironmentOptions, Plugin, UserConfig } from "vite";
import { scriptText } from "./vite.config.ts";

/** The command carries its libraries, so that the package has no dependencies to install. */
function forNode(input: Record<string, string>, format: "es" | "cjs"): EnvironmentOptions {
  const extension = format === "es" ? "js" : "cjs";
  return {
    consumer: "server",
    resolve: { noExternal: true, external: ["vite", "vitest"] },
    build: {
      outDir: "dist",
      emptyOutDir: false,
      target: "node20",
      rolldownOptions: {
        input,
        output: {
          format,
          entryFileNames: `[name].${extension}`,
          chunkFileNames: `cli/[name]-[hash].${extension}`,
          keepNames: true,
        },
      },
    },
  };
}

/** One file, which Node, a bundler and a plain page can all import. */
function forAnywhere(name: string, source: string): EnvironmentOptions {
  return {
    consumer: "client",
    build: {
      outDir: "dist",
      emptyOutDir: false,
      target: "es2022",
      modulePreload: false,
      rolldownOptions: {
        input: { [name]: source },
        preserveEntrySignatures: "strict",
        output: { entryFileNames: "[name].js" },
      },
    },
  };
}

/** The public types are written by hand, and the entry points are checked against them. */
const TYPES = {
  "record/record.d.ts": "src/record/record.d.ts",
  "cli/register.d.ts": "src/cli/register/register.d.ts",
  "vite/vite.d.ts": "src/vite/vite.d.ts",
};

const publicTypes: Plugin = {
  name: "streamscope:public-types",
  applyToEnvironment: ({ name }) => name === "record",
  generateBundle() {
    for (const [fileName, source] of Object.entries(TYPES)) {
      this.emitFile({ type: "asset", fileName, source: readFileSync(source) });
    }
  },
};

const environments = {
  command: forNode(
    {
      "cli/streamscope": "src/cli/main.ts",
      "cli/worker": "src/cli/worker.ts",
      "cli/loader-thread": "src/cli/live/loader-thread.ts",
      "cli/register": "src/cli/register/index.ts",
      "cli/companion": "src/cli/register/companion.ts",
      "vite/vite": "src/vite/index.ts",
      "vite/vitest-setup": "src/vite/vitest/setup.ts",
    },
    "es",
  ),
  // Only a CommonJS preload leaves Node to start the program in its usual way.
  preload: forNode({ "cli/preload": "src/cli/live/preload.ts" }, "cjs"),
  vitest: forNode({ "vite/vitest-recorder": "src/vite/vitest/recorder.ts" }, "cjs"),
  page: forAnywhere("vite/page", "src/vite/page.ts"),
  record: forAnywhere("record/record", "src/record/index.ts"),
};

const config: UserConfig = {
  publicDir: false,
  plugins: [scriptText(), publicTypes],
  environments,
  builder: {
    async buildApp(builder) {
      for (const folder of ["cli", "record", "vite"]) rmSync(`dist/${folder}`, { recursive: true, force: true });
      for (const name of Object.keys(environments)) await builder.build(builder.environments[name]);
    },
  },
};

export default config;
