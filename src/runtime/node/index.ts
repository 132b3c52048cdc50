import type { Recorder } from "../../engine";
import type { Patches } from "../../engine/patches";
import { setReporter } from "../../engine/recording/recorder";
import { installBufferWatcher } from "../../engine/recording/watchers";
import { addNodeSymbols } from "../../engine/streams/api/node-symbols";
import { contentOfFile } from "../network/content";
import type { World } from "../world";
import type { Modules } from "../world/modules";

export interface NodeSetup {
  world: World;
  recorder: Recorder;
  modules: Modules;
  source: string;
}

/** Adds Buffer, `node:stream`, `node:fs` and the rest, if the program named any of them and so has the library. */
export function installNode(scope: object, { world, recorder, modules, source }: NodeSetup, patches: Patches): void {
  const { node, zlib } = world.libraries;
  if (!node) return;
  const parts = node.createNode({ recorder, setReporter, print: world.print, sampleFile: contentOfFile, zlib }, source);
  for (const [name, exports] of Object.entries(parts.modules)) modules.extend(name, exports);
  patches.setAll(scope, parts.globals);
  addNodeSymbols();
  installBufferWatcher(parts.globals.Buffer.prototype, recorder, patches.set.bind(patches));
}
