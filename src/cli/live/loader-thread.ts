// Where Node has no module.registerHooks(), it runs these on a thread of their own, for every `import`.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { ModuleRewriter, type RewriterSettings } from "./module-rewriter";

export interface ThreadSettings extends RewriterSettings {
  /** Takes each module's map to the main thread. */
  port: MessagePort;
}

let rewriter: ModuleRewriter;

export const initialize: InitializeHook<ThreadSettings> = ({ port, ...settings }) => {
  rewriter = new ModuleRewriter(settings, "odd", (map) => port.postMessage(map));
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    for (const candidate of rewriter.otherSpellings(specifier, context.parentURL)) {
      const found = await Promise.resolve(next(candidate, context)).catch(() => undefined);
      if (found) return found;
    }
    throw error;
  }
};

export const load: LoadHook = async (url, context, next) =>
  rewriter.loadTypeScript(url) ?? rewriter.afterLoad(url, await next(url, context));
