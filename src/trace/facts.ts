import type { DetailId, SiteId } from "./types";

/**
 * What the program does outside the streams, and findings need to know. Each says what it adds to its Fact event.
 * A trace from an earlier version or from a real platform has fewer of them, so no finding rests on the lack of one.
 */
export const FACTS = {
  /** `node` is the Response or reader. */
  left: "a function or a turn of a loop ends, and leaves a response or a reader behind",
  "handed-on": "a function returns a response or its body",
  /** `error` is the reason. If a timer is behind it, `site` set the timer at position `value`, for `amount` ms. */
  aborted: "a signal aborts",
  /** As for "aborted". */
  "aborted-already": "a fetch is given a signal that has aborted",
  /** `site` made the controller, at position `value`. */
  "abort-unheard": "nothing that is recorded happens when a controller aborts",
  /** `site` set it at position `value`, for `amount` ms. */
  "timer-cleared": "a timer is cleared before it fires",
  /** `node` is the source or sink, and the timer fires every `amount` ms. */
  "late-tick": "a timer of a source or a sink fires after its stream has ended",
  /** `node` is the sink. */
  "promise-dropped": "a sink's write() or close() neither awaits nor returns a promise",
  /** `node` is the Response. */
  "length-read": "the program looks up the Content-Length of a fetched body that was unpacked",
  "encoding-read": "the program looks up the Content-Encoding of such a body",
  /** `node` closes, and `error` was caught at position `value`. */
  "closed-after-catch": "a stream is closed just after an error is caught",
  /** `node` is the stream that `chunk` is in or came from, and `site` wrote to its buffer. */
  "chunk-changed": "a chunk is found changed after it was handed over",
  /** The view has `amount` bytes, and its buffer `total`. */
  "whole-buffer": "the whole buffer is taken from a view of a part of it",
  /** `node` is the reader, sink or transform, and `amount` counts the characters, bytes or items. */
  "text-held": "a variable still holds text when its input ends",
  "bytes-held": "a variable still holds bytes when its input ends",
  "items-held": "an array still holds items when its input ends",
  /** `value` is the position just after the fact that told of it, and the event's site is the declaration. */
  "held-renewed": "a variable that holds such a rest is declared again for the next chunk",
  /** `node` got the chunk. */
  "bytes-joined": "a chunk of bytes is added to a string",
  /** `node` is the reader that got `chunk`, and `site` made the decoder. */
  "character-held": "a decoder keeps the first bytes of a character",
  /** `value` is the position just after the fact that told of it. */
  "held-used": "what was held is used after all",
  /** `error` is what the program gets. */
  "fetch-failed": "a fetch gets no answer",
  /** `value` is the `calledAt` of that fetch's nodes. */
  "race-over": "a race that began just after a fetch is decided",
  /** Only for an `error` that the trace already has. */
  caught: "a `catch` clause gets an error",
  /** `value` is the position at which it was called. */
  "cache-opened": "caches.open() gives its cache",
  "cache-miss": "match() finds nothing, and gives undefined",
  /** `node` is the Response, and `value` is the position just after its Store. */
  matched: "a cache gives out a response",
  /** `node` is the page or client, if the event is a request. */
  dispatched: "a service worker, or a server that may be stopped as one is, gets an event",
  /** `value` is the position just after its dispatch. */
  "lifetime-over": "nothing extends that event any longer",
} as const;

/** No more events than this lie between a call of fetch() and what the same statement, or the one before, does. */
export const EVENTS_OF_A_REQUEST = 12;

export type Fact = keyof typeof FACTS;

/** How a variable is emptied somewhere in the program: down to the rest, down to its last few items, or never. */
export type Trimming = "rest" | "window" | "never";

export interface FactDetail {
  type: "fact";
  fact: Fact;
  error?: DetailId;
  site?: SiteId;
  amount?: number;
  total?: number;
}
