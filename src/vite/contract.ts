// What the plugin agrees on with the code that it puts into a page or a test.

/** The message that a page sends over Vite's own connection. Its data is a batch in Base64. */
export const BATCH_MESSAGE = "streamscope:batch";

/** The key under which Vitest's provide() gives a test file its settings. */
export const TEST_SETTINGS = "streamscope";

export interface TestSettings {
  failOn?: "error" | "warning" | "note";
}

/** What a test file's `meta` tells the plugin. */
export interface TestFileMeta {
  streamscopeRecorded?: boolean;
}
