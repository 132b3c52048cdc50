import { readFileSync } from "node:fs";
import type { LoadFnOutput } from "node:module";
import { fileURLToPath } from "node:url";
import { instrumentModule, type InstrumentedModule } from "../../instrument/real-module";
import { ownerOf } from "../../record/sources";
import { HOOKS, type ModuleMap } from "../../trace/places";
import { sourceMapOf, withSourceMap } from "./source-maps";
import { isTypeScript, typeScriptCandidates } from "./typescript-files";

export interface RewriterSettings {
  /** The main module, which is the program's own wherever it is. */
  entry?: string;
  /** True if Streamscope finds and runs TypeScript. Otherwise that is up to Node, or to a loader such as tsx. */
  runsTypeScript: boolean;
}

/** Node's name for a module whose types it is about to strip ends in this. */
const WITH_TYPES = "-typescript";

/** What becomes of each module that Node loads, by whichever of its hooks. */
export class ModuleRewriter {
  readonly #settings: RewriterSettings;
  readonly #onMap: (map: ModuleMap) => void;
  #lastId: number;

  /** Two threads may each have one, and must not give out the same ids. */
  constructor(settings: RewriterSettings, ids: "odd" | "even", onMap: (map: ModuleMap) => void) {
    this.#settings = settings;
    this.#onMap = onMap;
    this.#lastId = ids === "odd" ? -1 : 0;
  }

  /** What else an import may mean, if it finds nothing as it is written. */
  otherSpellings(specifier: string, parent: string = ""): string[] {
    return this.#runsItself(parent) ? typeScriptCandidates(specifier) : [];
  }

  /** An import of TypeScript, if that is Streamscope's to load. */
  loadTypeScript(url: string): LoadFnOutput | undefined {
    const file = pathOf(url);
    if (!this.#runsItself(file)) return undefined;
    const { text, isModule } = this.#instrument(readFileSync(file, "utf8"), file);
    const isCommonJs = file.endsWith(".cts") || (file.endsWith(".ts") && !isModule);
    // With no source, CommonJS goes to require(), and is instrumented there.
    return { shortCircuit: true, ...(isCommonJs ? { format: "commonjs" } : { format: "module", source: text }) };
  }

  /** Rewrites an ES module of the program's. CommonJS is left for require(). */
  afterLoad(url: string, loaded: LoadFnOutput): LoadFnOutput {
    const { format, source } = loaded;
    if (!source || !format?.startsWith("module") || !this.#isOwn(pathOf(url))) return loaded;
    const text = typeof source === "string" ? source : new TextDecoder().decode(source);
    const rewritten = this.rewrite(text, pathOf(url), format);
    return { ...loaded, source: rewritten.text, format: rewritten.format };
  }

  /** Any module's text, in the format that Node takes it to have. It comes back as it was if it is not to be touched. */
  rewrite(source: string, file: string, format?: string): { text: string; format?: string; isModule?: boolean } {
    // A required ES module passes two hooks.
    if (!this.#isOwn(file) || source.includes(`${HOOKS}.`)) return { text: source, format };
    const { text, isModule, error } = this.#instrument(source, file, format);
    return error ? { text: source, format } : { text, format: format?.replace(WITH_TYPES, ""), isModule };
  }

  #instrument(source: string, file: string, format?: string): InstrumentedModule {
    const earlier = sourceMapOf(source, file);
    const module = instrumentModule({
      source,
      file: earlier?.file ?? file,
      id: (this.#lastId += 2),
      typeScript: isTypeScript(file) && !earlier,
      // Node runs a module whose imports are only used as types. Compilers do not.
      keepImports: this.#settings.runsTypeScript || format?.endsWith(WITH_TYPES),
      sourceMap: earlier?.map,
    });
    this.#onMap(module.map);
    if (module.error && this.#settings.runsTypeScript) throw module.error;
    return earlier ? { ...module, text: withSourceMap(module, earlier.map) } : module;
  }

  #isOwn(file: string): boolean {
    return file === this.#settings.entry || this.#runsItself(file) || ownerOf(file) === "program";
  }

  #runsItself(file: string): boolean {
    return this.#settings.runsTypeScript && isTypeScript(file);
  }
}

function pathOf(url: string): string {
  return url.startsWith("file:") ? fileURLToPath(url) : "";
}
