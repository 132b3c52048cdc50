import { readFileSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { build, defineConfig, type InlineConfig, type Plugin, type Rolldown, type UserConfig } from "vite";
import { buildViewer } from "./src/embed/build/viewer.ts";
import { courseData } from "./src/lessons/compile/plugin.ts";

/** Programs can see the names of classes. A function that they can reach gets its name when it is installed. */
const keepNames = { class: true, function: false };

/** Bundles a module, with all that it imports even lazily, into one classic script. */
async function classicScript(
  input: string,
  config: InlineConfig,
  output?: Rolldown.OutputOptions,
): Promise<Rolldown.OutputChunk> {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    ...config,
    build: {
      write: false,
      target: "es2022",
      modulePreload: false,
      chunkSizeWarningLimit: Infinity,
      rolldownOptions: {
        input,
        preserveEntrySignatures: output?.format === "cjs" && "strict",
        // Vite's helper for preloading chunks reads this, and here there are no chunks.
        transform: { define: { "import.meta": "{}" } },
        output: { format: "iife", strict: true, ...output },
      },
    },
  });
  return [result].flat().flatMap((bundle) => ("output" in bundle ? [bundle.output[0]] : []))[0];
}

/**
 * `import text from "./worker?script"` gives that module, bundled, as the text of a classic script. The sandbox can
 * fetch nothing, so its worker has to be handed over as text; and text works from any path or origin.
 * `?library` gives CommonJS instead, for code that the worker loads only when a program needs it.
 */
export function scriptText(): Plugin {
  return {
    name: "streamscope:script-text",
    enforce: "pre",
    async load(id) {
      const [entry, query] = id.split("?");
      if (query !== "script" && query !== "library") return;
      const script = await (query === "library"
        ? classicScript(entry, { plugins: [sharedModules()] }, { keepNames: true, format: "cjs" })
        : classicScript(entry, {}, { minify: { compress: { keepNames }, mangle: { keepNames } } }));
      for (const file of script.moduleIds)
        if (file.includes("/src/") && !file.includes("node_modules")) this.addWatchFile(file);
      return { code: `export default ${JSON.stringify(script.code)};`, moduleType: "js" };
    },
  };
}

/** Leaves out of a library the modules that the worker hands to its require(). */
function sharedModules(): Plugin {
  const table = readFileSync(new URL("src/runtime/shared-modules.ts", import.meta.url), "utf8");
  const keys = Array.from(table.matchAll(/"([^"]+\.ts)":/g), ([, key]) => key);
  return {
    name: "streamscope:shared-modules",
    enforce: "pre",
    async resolveId(source, importer) {
      const resolved = await this.resolve(source, importer);
      const key = keys.find((key) => resolved?.id.endsWith(`/src/${key}`));
      return key ? { id: key, external: true } : resolved;
    },
  };
}

/** Adds embed.js, whose address never changes, and the viewer that it loads. Being classic, neither needs CORS. */
function embedScripts(): Plugin {
  return {
    name: "streamscope:embed",
    apply: "build",
    async generateBundle() {
      const { chunks, first } = await buildViewer([scriptText(), courseData()]);
      for (const { fileName, code } of chunks)
        this.emitFile({ type: "asset", fileName: `assets/embed/${fileName}`, source: code });
      const define = { VIEWER_CHUNKS: JSON.stringify(first) };
      const element = await classicScript("src/embed/element.ts", { define });
      this.emitFile({ type: "asset", fileName: "embed.js", source: element.code });
    },
  };
}

const app: UserConfig = {
  base: "./",
  plugins: [react(), scriptText(), courseData(), embedScripts()],
  build: { outDir: "dist/app", target: "es2022", chunkSizeWarningLimit: 800 },
};

export default defineConfig(app);
