import { installEngine, Recorder, type Host } from "..";
import { TraceLog } from "../../trace/log";
import * as zlib from "../codecs/zlib";

/** Installs the engine with recording on, but with no runtime round it: real timers, no source lines and no network. */
export function installBareEngine(scope: typeof globalThis, overrides: Partial<Host> = {}) {
  const log = new TraceLog();
  const proxies = new WeakSet<object>();
  const NativeProxy = scope.Proxy;
  scope.Proxy = new NativeProxy(NativeProxy, {
    construct(target, args) {
      const proxy = Reflect.construct(target, args);
      proxies.add(proxy);
      return proxy;
    },
  });
  const observer = { now: () => 0, here: () => 0, siteOfError: () => 0, isProxy: (value) => proxies.has(value) };
  const { setTimeout } = scope;
  const uninstall = installEngine(scope, {
    recorder: new Recorder(log, observer),
    rules: [],
    network: { send: () => Promise.reject(new Error("there is no server")) },
    baseUrl: "https://app.example/",
    schedule: (task) => void setTimeout(task, 0),
    zlib,
    ...overrides,
  });
  return {
    log,
    uninstall() {
      uninstall();
      scope.Proxy = NativeProxy;
    },
  };
}
