export { FILE_LIMITS, TRACE_EXTENSION } from "./format";
export { looksLikeTraceFile, parseTraceFile, refuseOversizedFile } from "./parse";
export { serializeTrace, type SaveOptions } from "./serialize";
