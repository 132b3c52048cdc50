import react from "@vitejs/plugin-react";
import { build, type Plugin, type UserConfig } from "vite";
import { defineConfig } from "vitest/config";

/**
 * `import text from "./worker?script"` gives that module, bundled, as the text of a classic script. The sandbox can
 * fetch nothing, so its worker has to be handed over as text; and text works from any path or origin.
 */
export function scriptText(): Plugin {
  const suffix = "?script";
  return {
    name: "streamscope:script-text",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(suffix)) return;
      const result = await build({
        configFile: false,
        logLevel: "warn",
        publicDir: false,
        build: {
          write: false,
          target: "es2022",
          modulePreload: false,
          chunkSizeWarningLimit: Infinity,
          // Programs can see the names of the engine's classes and functions.
          rolldownOptions: {
            input: id.slice(0, -suffix.length),
            output: { format: "iife", keepNames: true, strict: true },
          },
        },
      });
      const [script] = [result].flat().flatMap((bundle) => ("output" in bundle ? [bundle.output[0]] : []));
      for (const file of script.moduleIds)
        if (file.includes("/src/") && !file.includes("node_modules")) this.addWatchFile(file);
      return { code: `export default ${JSON.stringify(script.code)};`, moduleType: "js" };
    },
  };
}

const app: UserConfig = {
  base: "./",
  plugins: [react(), scriptText()],
  build: { outDir: "dist/app", target: "es2022", chunkSizeWarningLimit: 800 },
};

export default defineConfig({ ...app, test: { include: ["src/**/*.test.{ts,tsx}"], testTimeout: 60_000 } });
