/** Every kind of finding, with the heading of its page. Other programs rely on these names. */
export const FINDING_KINDS = {
  "body-used": { title: "A body is used twice" },
  locked: { title: "A stream is locked" },
  stall: { title: "A read, write or pipe waits for ever" },
  "unread-branch": { title: "A clone or a branch is never read" },
  "ignored-backpressure": { title: "Backpressure is ignored" },
  "use-after-end": { title: "A stream is used after it has ended" },
  "discarded-data": { title: "Data that was still wanted is thrown away" },
  "stream-error": { title: "An error spreads through a pipeline" },
  "not-bytes": { title: "A chunk is not bytes" },
  "stringified-body": { title: "A body becomes [object Object]" },
  "detached-buffer": { title: "A detached buffer is used" },
  "split-character": { title: "A character is cut between two chunks" },
  "split-json": { title: "JSON is cut between two chunks" },
  "refused-argument": { title: "An argument is refused" },
  "uncaught-error": { title: "An error is not caught" },
} satisfies Record<string, { title: string }>;

export type FindingKind = keyof typeof FINDING_KINDS;
