export const TYPESCRIPT_EXTENSIONS = [".ts", ".mts", ".cts"];

export function isTypeScript(file: string): boolean {
  return TYPESCRIPT_EXTENSIONS.some((extension) => file.endsWith(extension));
}

/** Where to look next when an import in TypeScript finds nothing: `./a.js` and `./a` may both mean `./a.ts`. */
export function typeScriptCandidates(specifier: string): string[] {
  if (!/^\.\.?(\/|$)/.test(specifier)) return [];
  if (/\.[cm]?js$/.test(specifier)) return [specifier.replace(/js$/, "ts")];
  return [".ts", ".js", "/index.ts", "/index.js"].map((ending) => specifier + ending);
}
