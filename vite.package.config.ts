import type { UserConfig } from "vite";

/** The command carries its libraries, so that the package has no dependencies to install. */
const command: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: "dist/cli",
    target: "node20",
    rolldownOptions: {
      input: { streamscope: "src/cli/main.ts", worker: "src/cli/worker.ts" },
      output: { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js", keepNames: true },
    },
  },
};

export default command;
