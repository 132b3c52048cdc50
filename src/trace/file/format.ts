export const FORMAT = "streamscope-trace";
export const VERSION = 2;
export const TRACE_EXTENSION = ".trace.json";

/** The most that is opened. Each is checked before any memory is set aside for it. */
export const FILE_LIMITS = {
  fileBytes: 400_000_000,
  events: 10_000_000,
  chunks: 10_000_000,
  previewBytes: 250_000_000,
  nodes: 1_000_000,
  sites: 2_000_000,
  details: 10_000_000,
};
