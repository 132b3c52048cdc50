import { readFileSync } from "node:fs";
import type { EnvironmentOptions, Plugin, UserConfig } from "vite";

/** The command carries its libraries, so that the package has no dependencies to install. */
function forNode(input: Record<string, string>, format: "es" | "cjs"): EnvironmentOptions {
  const extension = format === "es" ? "js" : "cjs";
  return {
    consumer: "server",
    resolve: { noExternal: true },
    build: {
      outDir: "dist/cli",
      emptyOutDir: format === "es",
      target: "node20",
      rolldownOptions: {
        input,
        output: {
          format,
          entryFileNames: `[name].${extension}`,
          chunkFileNames: `[name]-[hash].${extension}`,
          keepNames: true,
        },
      },
    },
  };
}

/** One file, which Node, a bundler and a plain page can all import. */
const record: EnvironmentOptions = {
  consumer: "client",
  build: {
    outDir: "dist/record",
    target: "es2022",
    modulePreload: false,
    rolldownOptions: {
      input: { record: "src/record/index.ts" },
      preserveEntrySignatures: "strict",
      output: { entryFileNames: "[name].js" },
    },
  },
};

const recordTypes: Plugin = {
  name: "streamscope:record-types",
  applyToEnvironment: ({ name }) => name === "record",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "record.d.ts", source: readFileSync("src/record/record.d.ts") });
  },
};

const environments = {
  command: forNode(
    { streamscope: "src/cli/main.ts", worker: "src/cli/worker.ts", hooks: "src/cli/live/hooks.ts" },
    "es",
  ),
  // Only a CommonJS preload leaves Node to start the program in its usual way.
  preload: forNode({ preload: "src/cli/live/preload.ts" }, "cjs"),
  record,
};

const config: UserConfig = {
  publicDir: false,
  plugins: [recordTypes],
  environments,
  builder: {
    async buildApp(builder) {
      for (const name of Object.keys(environments)) await builder.build(builder.environments[name]);
    },
  },
};

export default config;
