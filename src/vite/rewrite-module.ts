import { existsSync } from "node:fs";
import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { EncodedSourceMap } from "@jridgewell/trace-mapping";
import type { ResolvedConfig } from "vite";
import { instrumentModule } from "../instrument/real-module";
import { loadSource, onlyScripts, ownerOf } from "../record/sources";
import { HOOKS } from "../trace/places";

const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte|astro|html)$/;
/** Such a module stands for a file or a style sheet, or is a classic worker, which cannot import. */
const NOT_ITS_CODE = /(^|&)(raw|url|inline|worker|sharedworker|direct|type=(style|classic))(&|$)|\.css$/;
const PACKAGE_FOLDER = dirname(dirname(fileURLToPath(import.meta.url)));

let lastId = 0;

export function isOwnModule(id: string, { cacheDir }: ResolvedConfig): boolean {
  const [file, query = ""] = id.split("?");
  if (!SCRIPT.test(file) || NOT_ITS_CODE.test(query) || file.includes("\0")) return false;
  return (
    ownerOf(file) === "program" &&
    ![cacheDir, PACKAGE_FOLDER].some((one) => !relative(one, file).startsWith("..")) &&
    existsSync(file)
  );
}

export interface ViteModule {
  /** JavaScript, as the other plugins have left it, with the map that leads from it to the file. */
  code: string;
  sourceMap: { mappings: string };
  id: string;
  root: string;
  /** Code that makes sure that the hooks exist. */
  prologue: string;
  isForPage: boolean;
}

/** The module announces its calls and names, after a new first line that tells the recorder what its places mean. */
export function rewriteModule(module: ViteModule): { code: string; map: string } | undefined {
  const { code, sourceMap, id, root, prologue, isForPage } = module;
  const [file] = id.split("?");
  const { text, map, ownSourceMap } = instrumentModule({
    id: ++lastId,
    file,
    source: code,
    sourceMap: sourceMap.mappings ? (sourceMap as EncodedSourceMap) : undefined,
    hasUnmappedStacks: isForPage,
  });
  if (!ownSourceMap) return undefined;
  map.source = loadSource(file, root);
  if (file.endsWith(".html")) map.source.text = onlyScripts(map.source.text);
  if (isForPage) map.lines = [0, ...(map.lines ?? code.split("\n").map((_, index) => index + 1))];
  // A page's stacks know a module by its address, which changes with each hot update.
  const address = isForPage ? ",import.meta.url" : "";
  const own = ownSourceMap();
  return {
    // No tool may take a comment in the quoted source for this module's source map.
    code: `${prologue}${HOOKS}.addModule(${JSON.stringify(map).replaceAll("sourceMappingURL", "sourceMapping\\u0055RL")}${address});\n${text}`,
    map: JSON.stringify({ ...own, mappings: `;${own.mappings}` }),
  };
}
