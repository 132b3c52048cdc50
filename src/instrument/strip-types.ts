import { TraceMap, traceSegment } from "@jridgewell/trace-mapping";
import { transform } from "sucrase";

export type ColumnMap = (line: number, column: number) => number;

export interface StrippedProgram {
  /** JavaScript, on the same lines as the source. */
  code: string;
  originalColumn: ColumnMap;
}

export type StripTypes = typeof stripTypes;

/** Turns TypeScript into JavaScript. A syntax error is thrown as the compiler made it, with its offset in `pos`. */
export function stripTypes(source: string): StrippedProgram {
  const { code, sourceMap } = transform(source, {
    transforms: ["typescript"],
    disableESTransforms: true,
    filePath: "program",
    sourceMapOptions: { compiledFilename: "program" },
  });
  const map = new TraceMap({ version: 3, names: [], sources: [""], mappings: sourceMap?.mappings ?? "" });
  return {
    code,
    originalColumn(line, column) {
      const token = traceSegment(map, line - 1, column);
      return token?.[3] === undefined ? column : token[3] + column - token[0];
    },
  };
}
