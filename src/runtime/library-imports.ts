import type * as NodeLibrary from "./libraries/node";
import { evaluateLibrary } from "./optional-libraries";

/**
 * Code that few programs need. Each file in ./libraries is bundled on its own for the sandbox, so it gets a second
 * copy of whatever it imports, except for the modules in shared-modules.ts.
 *
 * The sandbox's worker may import only the types of this file, or it would carry every library.
 */
const IMPORTS = {
  comparison: () => import("./libraries/comparison"),
  digest: () => import("./libraries/digest"),
  // Node would give this one its own Buffer and process, so it takes the sandbox's bundle and behaves as the page does.
  node: async (): Promise<typeof NodeLibrary> =>
    evaluateLibrary<"node">((await import("./libraries/node.ts?library")).default),
  scenarios: () => import("./libraries/scenarios"),
  serving: () => import("./libraries/serving"),
  sockets: () => import("./libraries/sockets"),
  typescript: () => import("./libraries/typescript"),
  zlib: () => import("./libraries/zlib"),
};

export type LibraryName = keyof typeof IMPORTS;
export type Libraries = { [Name in LibraryName]: Awaited<ReturnType<(typeof IMPORTS)[Name]>> };

export function importLibrary<Name extends LibraryName>(name: Name): Promise<Libraries[Name]> {
  return IMPORTS[name]() as Promise<Libraries[Name]>;
}
