// Node runs these on a thread of their own, for every `import`.
import { readFile } from "node:fs/promises";
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { ownerOf } from "../../record/sources";
import { instrumentModule } from "../../instrument/real-module";
import { isTypeScript, typeScriptCandidates } from "./typescript-files";

export interface HookSettings {
  entry: string;
  /** Takes each module's map to the main thread. */
  port: MessagePort;
}

let settings: HookSettings;
/** Odd, since the main thread gives even ids to what `require` loads. */
let lastId = -1;

export const initialize: InitializeHook<HookSettings> = (given) => {
  settings = given;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    for (const candidate of isTypeScript(context.parentURL ?? "") ? typeScriptCandidates(specifier) : []) {
      const found = await Promise.resolve(next(candidate, context)).catch(() => undefined);
      if (found) return found;
    }
    throw error;
  }
};

export const load: LoadHook = async (url, context, next) => {
  const file = url.startsWith("file:") ? fileURLToPath(url) : "";
  if (isTypeScript(file)) {
    const { text, isModule } = instrument(await readFile(file, "utf8"), file);
    const isCommonJs = file.endsWith(".cts") || (file.endsWith(".ts") && !isModule);
    // With no source, CommonJS goes to require(), and is instrumented there.
    return isCommonJs
      ? { format: "commonjs", shortCircuit: true }
      : { format: "module", source: text, shortCircuit: true };
  }
  const loaded = await next(url, context);
  const isOwn = file === settings.entry || ownerOf(file) === "program";
  if (!isOwn || loaded.format !== "module" || !loaded.source) return loaded;
  const source = typeof loaded.source === "string" ? loaded.source : new TextDecoder().decode(loaded.source);
  return { ...loaded, source: instrument(source, file).text };
};

function instrument(source: string, file: string): ReturnType<typeof instrumentModule> {
  const module = instrumentModule({ source, file, id: (lastId += 2), typeScript: isTypeScript(file) });
  settings.port.postMessage(module.map);
  if (module.error) throw module.error;
  return module;
}
