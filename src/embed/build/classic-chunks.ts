import type { Plugin, Rolldown } from "vite";

type Chunks = Record<string, Pick<Rolldown.RenderedChunk, "imports">>;

/** Turns CommonJS chunks into plain scripts that load-viewer.ts can load from any origin. */
export function classicChunks(): Plugin {
  return {
    name: "streamscope:classic-chunks",
    renderChunk(code, { fileName, imports, dynamicImports }, _, { chunks }) {
      const body = dynamicImports.reduce((text, file) => {
        // This is how the bundler writes `import()` in CommonJS.
        const lazyRequire = `Promise.resolve().then(() => require("./${file}"))`;
        if (!text.includes(lazyRequire) && !imports.includes(file) && file !== fileName)
          this.error(`${fileName} imports ${file} in a form that the embed cannot load.`);
        return text.replaceAll(lazyRequire, () => `loadChunk(${JSON.stringify(withImports(file, chunks))})`);
      }, code);
      return `document.currentScript.streamscopeChunk = function (exports, require, loadChunk) {"use strict";\n${body}\n};`;
    },
  };
}

/** A chunk and all that it requires, however indirectly, by the names that `require` is given. */
export function withImports(file: string, chunks: Chunks): string[] {
  const files = new Set([file]);
  for (const each of files) for (const imported of chunks[each].imports) files.add(imported);
  return [...files].map((each) => `./${each}`);
}
