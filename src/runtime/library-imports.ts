/**
 * Code that few programs need. Each file in ./libraries is bundled on its own for the sandbox, so it must not import
 * anything that has state, such as the engine: it would get a second copy. It takes such things as arguments.
 *
 * The sandbox's worker may import only the types of this file, or it would carry every library.
 */
const IMPORTS = {
  digest: () => import("./libraries/digest"),
  sockets: () => import("./libraries/sockets"),
  zlib: () => import("./libraries/zlib"),
};

export type LibraryName = keyof typeof IMPORTS;
export type Libraries = { [Name in LibraryName]: Awaited<ReturnType<(typeof IMPORTS)[Name]>> };

export function importLibrary<Name extends LibraryName>(name: Name): Promise<Libraries[Name]> {
  return IMPORTS[name]() as Promise<Libraries[Name]>;
}
