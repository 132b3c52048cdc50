import type { RuleName } from "../../trace/rules";

export interface RuleText {
  /** In these two, backticks mark code. */
  changes: string;
  teaches: string;
  source: { label: string; url: string };
}

const STREAMS_IN_FETCH = { label: "ServiceWorker issue 550", url: "https://github.com/w3c/ServiceWorker/issues/550" };

export const RULES: Record<RuleName, RuleText> = {
  "auto-clone": {
    changes: "`fetch()`, `cache.put()` and `respondWith()` read a clone, so what you gave them stays readable.",
    teaches: "Weighed in 2014 and dropped: the whole body must be kept in case you read it, with no way to opt out.",
    source: STREAMS_IN_FETCH,
  },
  "null-body-used": {
    changes: "Consuming marks a request or response as used even if it has no body.",
    teaches: "The draft of 2014. A plain GET request then works as a cache key only once.",
    source: STREAMS_IN_FETCH,
  },
  "null-body-rejects": {
    changes: "With no body, `text()` and its kin reject, and `textStream()` throws.",
    teaches: "Proposed in 2014, and again for `textStream()`. Every caller would have to check for a body first.",
    source: { label: "Fetch pull request 1862", url: "https://github.com/whatwg/fetch/pull/1862" },
  },
  "cache-post": {
    changes: "A cache stores any method. `put()` uses up the request's body, and `keys()` gives it back unread.",
    teaches: "A cache could then be an outbox for mail that is sent while offline.",
    source: STREAMS_IN_FETCH,
  },
  "async-iterable-body": {
    changes: "An async iterable of bytes or strings is a body. Arrays and boxed strings still become strings.",
    teaches: 'Node and Bun do this. The proposal was hard because `new String("x")` is iterable too.',
    source: { label: "Fetch issue 1291", url: "https://github.com/whatwg/fetch/issues/1291" },
  },
  "foreign-streams": {
    changes: "An object with `getReader()` and `pipeThrough()` passes through as the body.",
    teaches: "A check by `instanceof` turns a polyfilled stream into `[object Object]`. A check by shape does not.",
    source: { label: "node-fetch issue 1096", url: "https://github.com/node-fetch/node-fetch/issues/1096" },
  },
  "empty-not-null": {
    changes: "A reply to HEAD, and a 204, has an empty stream for its body rather than `null`.",
    teaches: "Chromium does this for both and Firefox for a 204, so such a body can be read only once there.",
    source: { label: "Fetch: null body status", url: "https://fetch.spec.whatwg.org/#null-body-status" },
  },
};

/** "standard", or the rules by name. */
export function nameRules(rules: readonly RuleName[]): string {
  return rules.length === 0 ? "standard" : rules.join(", ");
}
