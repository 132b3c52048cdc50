// streamscope/vite
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Plugin, ResolvedConfig } from "vite";
import { followPages } from "./follow-pages";
import { isOwnModule, rewriteModule } from "./rewrite-module";
import type * as Public from "./vite";
import { configureTests, testPrologue } from "./vitest/configure";

/** The addresses under which a page gets the recorder, and the module that starts it. */
const PAGE_CODE = "/@streamscope/page.js";
const PAGE_START = "/@streamscope/start.js";
const PAGE_FILE = "../vite/page.js";

export const streamscope: typeof Public.streamscope = (options = {}) => {
  const isVitest = process.env.VITEST !== undefined;
  let config: ResolvedConfig;
  let stopFollowing: (() => Promise<void>) | undefined;

  /** The code that gives a rewritten module its hooks, unless such modules are left alone. */
  function prologueIn(environment: { name: string; config: { consumer: string } }): string | undefined {
    if (isVitest) return testPrologue(environment.name, config);
    return environment.config.consumer === "client" ? `import "${config.base}${PAGE_START.slice(1)}";` : undefined;
  }

  const plugin: Plugin = {
    name: "streamscope",
    apply: "serve",
    ...(isVitest && configureTests(options)),
    configResolved(resolved) {
      config = resolved;
    },
    configureServer(server) {
      if (!isVitest) stopFollowing = followPages(server, options);
    },
    closeBundle: () => stopFollowing?.(),
    resolveId: { order: "pre", handler: (id) => (id === PAGE_CODE || id === PAGE_START ? id : undefined) },
    load(id) {
      if (id === PAGE_CODE) return readFileSync(fileURLToPath(new URL(PAGE_FILE, import.meta.url)), "utf8");
      if (id !== PAGE_START) return undefined;
      return `import { startInPage } from "${PAGE_CODE}"; startInPage(import.meta.hot, ${options.previews !== false});`;
    },
    transform: {
      // Vite and Vitest look for calls such as import.meta.hot.accept() and vi.mock(), and must see them as written.
      order: "post",
      handler(code, id) {
        const prologue = isOwnModule(id, config) ? prologueIn(this.environment) : undefined;
        if (prologue === undefined) return undefined;
        return rewriteModule({
          code,
          id,
          root: config.root,
          prologue,
          isForPage: !isVitest,
          sourceMap: this.getCombinedSourcemap(),
        });
      },
    },
  };
  return plugin;
};

export default streamscope;
