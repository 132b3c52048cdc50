import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { EncodedSourceMap } from "@jridgewell/trace-mapping";
import { joinSourceMaps, type InstrumentedModule } from "../../instrument/real-module";

const COMMENT = /\/\/# sourceMappingURL=(\S+)\s*$/;
const INLINE = /^data:[^,]*;base64,/;

/** The one file that a module was compiled from, and the map that leads there, if Node is applying source maps. */
export function sourceMapOf(source: string, file: string): { file: string; map: EncodedSourceMap } | undefined {
  const address = process.sourceMapsEnabled ? COMMENT.exec(source)?.[1] : undefined;
  if (!address) return undefined;
  try {
    const isInline = INLINE.test(address);
    const base = isInline ? pathToFileURL(file) : new URL(address, pathToFileURL(file));
    const bytes = isInline ? Buffer.from(address.replace(INLINE, ""), "base64") : readFileSync(base);
    const map: EncodedSourceMap = JSON.parse(bytes.toString());
    if (map.sources.length !== 1) return undefined;
    const original = new URL(`${map.sourceRoot ?? ""}${map.sources[0]}`, base);
    return { file: fileURLToPath(original), map: { ...map, sourceRoot: "", sources: [original.href] } };
  } catch {
    // Node ignores a map that it cannot read, too.
    return undefined;
  }
}

/** The rewritten text, with a source map that leads all the way back. */
export function withSourceMap({ text, ownSourceMap }: InstrumentedModule, earlier: EncodedSourceMap): string {
  if (!ownSourceMap) return text;
  const joined = Buffer.from(joinSourceMaps(ownSourceMap(), earlier)).toString("base64");
  return `${text.replace(COMMENT, "")}\n//# sourceMappingURL=data:application/json;base64,${joined}`;
}
