import react from "@vitejs/plugin-react";
import { build, type Plugin, type Rolldown } from "vite";
import { classicChunks, withImports } from "./classic-chunks.ts";

/** The app loads these lazily, but every embed needs them at once. As one file they are smaller, and arrive sooner. */
const ALWAYS_NEEDED =
  /src[\\/](embed[\\/]embed(-view)?|analysis[\\/]analyse|app[\\/]stage-view[\\/](stage-canvas|caption))\.tsx?$/;

export interface BuiltViewer {
  chunks: Rolldown.OutputChunk[];
  /** What the element loads first. */
  first: string[];
}

/** Bundles the viewer, with a chunk for each `import()`. */
export async function buildViewer(plugins: Plugin[]): Promise<BuiltViewer> {
  const result = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    plugins: [react(), ...plugins, focusInShadowRoots(), classicChunks()],
    define: { "process.env.NODE_ENV": '"production"' },
    // React DOM alone would take a third of what a page may download to play a trace.
    resolve: { alias: { react: "preact/compat", "react-dom": "preact/compat" } },
    build: {
      write: false,
      target: "es2022",
      chunkSizeWarningLimit: Infinity,
      lib: { entry: "src/embed/viewer.tsx", formats: ["cjs"] },
      rolldownOptions: {
        // A chunk that is itself lazy may import at once what another imports lazily.
        checks: { ineffectiveDynamicImport: false },
        preserveEntrySignatures: "allow-extension",
        output: {
          entryFileNames: "[name]-[hash].js",
          chunkFileNames: "[name]-[hash].js",
          exports: "named",
          codeSplitting: { groups: [{ name: "picture", test: ALWAYS_NEEDED }] },
        },
      },
    },
  });
  const chunks = [result]
    .flat()
    .flatMap((bundle) => ("output" in bundle ? bundle.output : []))
    .filter((file) => file.type === "chunk");
  const byName = Object.fromEntries(chunks.map((chunk) => [chunk.fileName, chunk]));
  return { chunks, first: chunks.flatMap(({ isEntry, fileName }) => (isEntry ? withImports(fileName, byName) : [])) };
}

/**
 * Radix asks the document what has the focus. Of a shadow root the document tells only the host, and then the arrow
 * keys of a menu skip to the last item.
 */
function focusInShadowRoots(): Plugin {
  const innermost = "((at) => { while (at?.shadowRoot?.activeElement) at = at.shadowRoot.activeElement; return at; })";
  return {
    name: "streamscope:focus-in-shadow-roots",
    transform: {
      filter: { id: /@radix-ui/, code: "activeElement" },
      handler: (code) => code.replace(/(?<![.\w])(document|ownerDocument)\.activeElement/g, `${innermost}($&)`),
    },
  };
}
