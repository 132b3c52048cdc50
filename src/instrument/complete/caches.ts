import type { AnyNode } from "acorn";
import type { Draft } from "./draft";
import { list, quote } from "./helpers";
import type { Snippet } from "./snippet";
import { calleeOf, isCall, nameOf, receiverOf, stringOf, type Call } from "./syntax";

/** What the simulated page asks a service worker for first. */
const FIRST_VISIT = "/articles/rivers.html";

/** Fills a cache that the program looks in and never puts anything into. */
export function fillCache(draft: Draft): void {
  const { snippet, reach } = draft;
  const calls = [...reach.nodes].filter(isCall);
  const onCache = (names: RegExp): Call[] =>
    calls.filter((call) => names.test(calleeOf(call)) && /cache/i.test(nameOf(receiverOf(call))));
  const lookups = onCache(/^(match|matchAll|keys|delete)$/);
  const ofEntries = lookups.filter((call) => calleeOf(call) === "match" || nameOf(receiverOf(call)) !== "caches");
  const isFilled = calls.some((call) => /^(put|add|addAll)$/.test(calleeOf(call)));
  const isWorker = calls.some((call) => calleeOf(call) === "respondWith");
  // A program that prints, or that makes its own visits, may be showing what a miss does.
  const isOnPurpose = draft.isEmpty && (/\bsim\./.test(snippet.code) || (!isWorker && reach.prints));
  if (lookups.length === 0 || isFilled || isOnPurpose) return;

  const usual = quote(isWorker ? FIRST_VISIT : draft.write.helpers.path);
  const keys = new Set(ofEntries.map((call) => constantOf(draft, call.arguments[0]) ?? usual));
  const opened = calls.find((call) => calleeOf(call) === "open" && nameOf(receiverOf(call)) === "caches");
  const name = constantOf(draft, opened?.arguments[0]) ?? '"samples"';
  const statement = `await (await caches.open(${name})).addAll(${list(keys.size > 0 ? [...keys] : [usual])});`;
  // A worker's listeners run once its top level has ended, and by then its constants are there.
  (isWorker ? draft.below : draft.above).push(statement);
  const message = "Nothing puts a response into the cache, so every look in it misses. Fill it with cache.addAll().";
  draft.note("never-called", lookups[0], message);
}

/** An expression for a value that is known before the program runs. */
function constantOf({ snippet, standIns }: Draft, node: AnyNode | undefined): string | undefined {
  if (!node) return undefined;
  if (snippet.isFree(node) && standIns.includes(nameOf(node))) return nameOf(node);
  const text = stringOf(node) ?? stringOf(initialValueOf(snippet, node));
  return text === undefined ? undefined : quote(text);
}

function initialValueOf(snippet: Snippet, node: AnyNode): AnyNode | undefined {
  return Object(snippet.parentOf(snippet.bindingOf(node)?.declaration)).init;
}
