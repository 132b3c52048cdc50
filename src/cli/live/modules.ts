import { readFileSync } from "node:fs";
import Module, { register } from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { transform } from "sucrase";
import { ownerOf } from "../../record/sources";
import type { Site } from "../../trace/types";
import type { HookSettings } from "./hooks";
import { instrumentModule } from "../../instrument/real-module";
import { PLACES_PER_MODULE, type ModuleMap } from "../../trace/places";
import { isTypeScript, typeScriptCandidates, TYPESCRIPT_EXTENSIONS } from "./typescript-files";

/** The parts of `require` that have no documented hook before Node 22. */
interface CommonJsLoader {
  prototype: { _compile(source: string, file: string, ...rest: unknown[]): unknown };
  _extensions: Record<string, (module: CommonJsLoader["prototype"], file: string) => void>;
  _resolveFilename(specifier: string, parent?: { filename?: string }, ...rest: unknown[]): string;
}

export interface Place {
  file: string;
  site: Site;
}

/** Instruments the program's own modules as Node loads them, and knows what their place numbers mean. */
export class Modules {
  readonly #maps = new Map<number, ModuleMap>();
  readonly #channel = new MessageChannel();
  #lastId = 0;

  constructor(entry: string) {
    const data: HookSettings = { entry, port: this.#channel.port2 };
    register("./hooks.js", pathToFileURL(__filename), { data, transferList: [data.port] });
    this.#hookRequire(entry);
  }

  place(place: number): Place | undefined {
    const map = this.#mapOf(place);
    const site = map?.places[place % PLACES_PER_MODULE];
    return map && site && { file: map.file, site };
  }

  /** The text that the function or class at a place had before it was instrumented. */
  originalText(place: number): string | undefined {
    const map = this.#mapOf(place);
    const range = map?.originals[place];
    return range && map?.code.slice(...range);
  }

  /** Where the last module that could not be parsed went wrong. */
  unparsed(): Place | undefined {
    this.#receiveMaps();
    const map = [...this.#maps.values()].findLast(({ unparsedAt }) => unparsedAt);
    return map?.unparsedAt && { file: map.file, site: map.unparsedAt };
  }

  #mapOf(place: number): ModuleMap | undefined {
    const id = Math.floor(place / PLACES_PER_MODULE);
    if (id > 0 && !this.#maps.has(id)) this.#receiveMaps();
    return this.#maps.get(id);
  }

  #receiveMaps(): void {
    const { port1 } = this.#channel;
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) {
      this.#maps.set(next.message.id, next.message);
    }
  }

  #hookRequire(entry: string): void {
    const loader = Module as unknown as CommonJsLoader;
    const { _compile: compile } = loader.prototype;
    const { _resolveFilename: resolve } = loader;
    const prepare = (source: string, file: string): string =>
      file === entry || isTypeScript(file) || ownerOf(file) === "program" ? this.#prepare(source, file) : source;
    loader.prototype._compile = function (source, file, ...rest) {
      return compile.call(this, prepare(source, file), file, ...rest);
    };
    // Not enumerable, or `require("./a")` in JavaScript would begin to find a.ts.
    for (const extension of TYPESCRIPT_EXTENSIONS) {
      const value: CommonJsLoader["_extensions"][string] = (module, file) =>
        void module._compile(readFileSync(file, "utf8"), file);
      Object.defineProperty(loader._extensions, extension, { value, writable: true, configurable: true });
    }
    loader._resolveFilename = function (specifier, parent, ...rest) {
      const others = isTypeScript(parent?.filename ?? "") ? typeScriptCandidates(specifier) : [];
      for (const candidate of others.length > 0 ? [specifier, ...others] : []) {
        try {
          return resolve.call(this, candidate, parent, ...rest);
        } catch {
          // The error for the specifier as it is written comes below.
        }
      }
      return resolve.call(this, specifier, parent, ...rest);
    };
  }

  #prepare(source: string, file: string): string {
    const { text, map, isModule, error } = instrumentModule({
      source,
      file,
      id: (this.#lastId += 2),
      typeScript: isTypeScript(file),
    });
    this.#maps.set(map.id, map);
    if (error) throw error;
    if (!isModule || !isTypeScript(file)) return text;
    return transform(text, { transforms: ["imports"], disableESTransforms: true, preserveDynamicImport: true }).code;
  }
}
