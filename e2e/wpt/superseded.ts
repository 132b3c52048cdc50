/** Subtests that today's standard contradicts, by file and name, each with its reason. The engine follows the standard. */
export const SUPERSEDED: Record<string, Record<string, string>> = {
  "streams/readable-streams/from.any.js": {
    "ReadableStream.from accepts a string":
      "from() now takes a Web IDL async_sequence, which must be an object (whatwg/streams pull request 1372).",
  },
  "fetch/api/request/request-disturbed.any.js": {
    "Input request used for creating new request became disturbed even if body is not used":
      "The Request constructor takes the input's body only when init has none of its own.",
  },
};
