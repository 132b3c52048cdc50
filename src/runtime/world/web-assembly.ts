import { consumeBody } from "../../engine/fetch/body-mixin";
import { responses } from "../../engine/fetch/response";
import type { Patches } from "../../engine/patches";
import { called, type Origin } from "../../engine/recording/origin";
import { bytesOf } from "../../engine/webidl/buffers";
import { apiWords } from "../../trace/apis";
import type { Clock } from "./clock";

type Imports = WebAssembly.Imports | undefined;

/** Puts WebAssembly's compiling on the virtual clock, and lets it read the engine's responses. */
export function installWebAssembly(clock: Clock, patches: Patches): void {
  // A browser's stricter security mode can turn it off.
  if (typeof WebAssembly === "undefined") return;
  const { Module, Instance } = WebAssembly;

  async function compile(source: unknown): Promise<WebAssembly.Module> {
    const bytes = bytesOf(source)?.slice();
    if (!bytes) throw new TypeError("WebAssembly needs bytes here. For a Response, use compileStreaming().");
    await clock.sleep(0);
    return new Module(bytes);
  }

  async function instantiate(source: unknown, imports: Imports = undefined): Promise<object> {
    const module = source instanceof Module ? source : await compile(source);
    await clock.sleep(0);
    const instance = new Instance(module, imports);
    return module === source ? instance : { module, instance };
  }

  patches.setAll(WebAssembly, {
    compile,
    instantiate,
    compileStreaming: (source: unknown) => readModule(source, called("compileStreaming")).then(compile),
    instantiateStreaming: (source: unknown, imports: Imports = undefined) =>
      readModule(source, called("instantiateStreaming")).then((bytes) => instantiate(bytes, imports)),
  });
}

/**
 * "Compile a potential WebAssembly response", up to the compiling.
 * https://webassembly.github.io/spec/web-api/#compile-a-potential-webassembly-response
 */
async function readModule(source: unknown, origin: Origin): Promise<ArrayBuffer> {
  const response = await source;
  const refusal = (why: string): TypeError => new TypeError(`${apiWords(origin.api)}: ${why}.`);
  if (!(response instanceof Response)) throw refusal("it takes a Response, or a promise of one");
  const type = response.headers.get("content-type");
  if (type?.toLowerCase() !== "application/wasm") {
    throw refusal(`the Content-Type must be exactly "application/wasm", but it is ${type ? `"${type}"` : "missing"}`);
  }
  if (!response.ok) throw refusal(`the response has the status ${response.status}`);
  // In a comparison the response is the browser's own.
  const bodyOwner = responses.find(response);
  return bodyOwner ? consumeBody(bodyOwner, origin, (bytes) => bytes.buffer) : response.arrayBuffer();
}
