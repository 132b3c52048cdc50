import { Buffer } from "buffer";
import EventEmitter from "events";
import path from "path-browserify";
import { StringDecoder } from "string_decoder";
import { createFs } from "../node/fs";
import type { NodeKit } from "../node/kit";
import { mirrorStreams } from "../node/mirror";
import { createProcess } from "../node/process";
import { createInterface } from "../node/readline";
import { Stream } from "../node/streams";
import { addWebAdapters } from "../node/web-adapters";
import { createZlib } from "../node/zlib";

export interface NodeParts {
  globals: { Buffer: typeof Buffer };
  /** By name. Where the sandbox already has a module of that name, these are further exports. */
  modules: Record<string, object>;
}

/** Call it once for each time that the library is loaded, since it changes the library's own classes. */
export function createNode(kit: NodeKit, source: string): NodeParts {
  mirrorStreams(kit);
  addWebAdapters();
  const process = createProcess(kit, source);
  const { fs, promises } = createFs(kit);
  const immediates = {
    setImmediate: (callback: () => void, ...args: unknown[]) => setTimeout(callback, 0, ...args),
    clearImmediate: (id: number) => clearTimeout(id),
  };
  return {
    globals: { Buffer },
    modules: {
      buffer: { Buffer },
      events: EventEmitter,
      fs,
      "fs/promises": promises,
      path,
      process,
      readline: { createInterface },
      stream: Stream,
      "stream/consumers": { buffer: collect },
      "stream/promises": Stream.promises,
      string_decoder: { StringDecoder },
      timers: immediates,
      zlib: kit.zlib ? createZlib(kit, kit.zlib) : {},
    },
  };
}

async function collect(stream: AsyncIterable<string>): Promise<Buffer> {
  const pieces = [];
  for await (const chunk of stream) pieces.push(Buffer.from(chunk));
  return Buffer.concat(pieces);
}
