import { readFileSync } from "node:fs";
import Module, {
  type LoadFnOutput,
  type LoadHookContext,
  type ResolveFnOutput,
  type ResolveHookContext,
} from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { transform } from "sucrase";
import type { ModuleMaps } from "../../record/live/module-maps";
import type { ThreadSettings } from "./loader-thread";
import { ModuleRewriter, type RewriterSettings } from "./module-rewriter";
import { isTypeScript, TYPESCRIPT_EXTENSIONS } from "./typescript-files";

type SyncHook<Context, Output> = (
  name: string,
  context: Context,
  next: (name: string, context: Context) => Output,
) => Output;

/** What Node's types for version 20 lack: the hooks of later versions, and the parts of `require` that have no hook. */
interface Loader {
  registerHooks?(hooks: {
    resolve: SyncHook<ResolveHookContext, ResolveFnOutput>;
    load: SyncHook<LoadHookContext, LoadFnOutput>;
  }): void;
  prototype: { _compile(source: string, file: string, format?: string): unknown };
  _extensions: Record<string, (module: Loader["prototype"], file: string) => void>;
  _resolveFilename(specifier: string, parent?: { filename?: string }, ...rest: unknown[]): string;
}

const loader = Module as unknown as Loader;

/** Has the program's own modules rewritten as Node loads them. */
export function rewriteModules(maps: ModuleMaps, settings: RewriterSettings): void {
  const rewriter = new ModuleRewriter(settings, "even", (map) => maps.add(map));
  if (loader.registerHooks) {
    loader.registerHooks({
      resolve: (specifier, context, next) =>
        firstFound(specifier, rewriter.otherSpellings(specifier, context.parentURL), (one) => next(one, context)),
      load: (url, context, next) => rewriter.loadTypeScript(url) ?? rewriter.afterLoad(url, next(url, context)),
    });
  } else startLoaderThread(maps, settings);

  const { _compile: compile } = loader.prototype;
  loader.prototype._compile = function (source, file, givenFormat) {
    const { text, format, isModule } = rewriter.rewrite(source, file, givenFormat);
    if (!settings.runsTypeScript || !isTypeScript(file) || !isModule) return compile.call(this, text, file, format);
    // Without registerHooks(), the imports of a required ES module pass no hook, and so could not be TypeScript.
    if (!file.endsWith(".cts") && (loader.registerHooks || text.includes("import.meta"))) {
      return compile.call(this, text, file, "module");
    }
    const { code } = transform(text, {
      transforms: ["imports"],
      disableESTransforms: true,
      preserveDynamicImport: true,
    });
    return compile.call(this, code, file, "commonjs");
  };
  if (settings.runsTypeScript) requireTypeScript(rewriter);
}

function startLoaderThread(maps: ModuleMaps, settings: RewriterSettings): void {
  const { port1, port2 } = new MessageChannel();
  const data: ThreadSettings = { ...settings, port: port2 };
  Module.register("./loader-thread.js", pathToFileURL(__filename), { data, transferList: [port2] });
  maps.receive = () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) maps.add(next.message);
  };
}

function requireTypeScript(rewriter: ModuleRewriter): void {
  // Not enumerable, or `require("./a")` in JavaScript would begin to find a.ts.
  for (const extension of TYPESCRIPT_EXTENSIONS) {
    const value: Loader["_extensions"][string] = (module, file) =>
      void module._compile(readFileSync(file, "utf8"), file);
    Object.defineProperty(loader._extensions, extension, { value, writable: true, configurable: true });
  }
  const { _resolveFilename: resolve } = loader;
  loader._resolveFilename = function (specifier, parent, ...rest) {
    const others = rewriter.otherSpellings(specifier, parent?.filename ?? "");
    return firstFound(specifier, others, (one) => resolve.call(this, one, parent, ...rest));
  };
}

/** If no spelling is found, the error is about the one that was written. */
function firstFound<T>(written: string, others: string[], resolve: (specifier: string) => T): T {
  for (const specifier of others.length > 0 ? [written, ...others] : []) {
    try {
      return resolve(specifier);
    } catch {
      continue;
    }
  }
  return resolve(written);
}
