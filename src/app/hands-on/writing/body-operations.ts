import { detailAt } from "../../../trace/details";
import type { NodeId } from "../../../trace/types";
import type { Action } from "./action";
import { method, reachable, type Operation, type Situation } from "./operation";
import { partsFor } from "./parts";
import { readableOperations } from "./stream-operations";

const MOST_ENTRIES = 20;
const SAMPLE_URL = "/rivers.json";

/** A cache, and the lines that a program needs before it can name it. */
export interface CacheAccess {
  on: string;
  setup?: string[];
}

export function frameOperations(at: Situation, frame: NodeId, on: string): Operation[] {
  const { outline, foresee, replay } = at;
  const reads = { async: true, prints: true };
  return [
    method(on, ".text()", reads, foresee.unreadable(frame)),
    method(on, ".json()", reads, foresee.notJson(frame)),
    method(on, ".textStream()", { binds: outline.fresh("text") }, foresee.untakable(frame)),
    method(on, ".clone()", { binds: outline.fresh("copy") }, foresee.unusable(frame)),
    ...readableOperations(at, replay.state(frame).body, on, ".body"),
    ...(replay.trace.nodes[frame].kind === "request" ? requestOperations(at, frame, on) : [storing(at, frame, on)]),
  ];
}

function requestOperations(at: Situation, request: NodeId, on: string): Operation[] {
  const { outline, foresee } = at;
  const fetching = { call: `fetch(${on})`, async: true, binds: outline.fresh("res") };
  const put = (cache: CacheAccess): Action => call(cache, `put(${on}, new Response("stored"))`);
  const match = (cache: CacheAccess): Action => matching(at, cache, on);
  return [
    { id: "fetch", label: `fetch(${on})`, action: fetching, fails: foresee.unusable(request) },
    inSomeCache(at, "put", `put(${on}, …)`, put, foresee.badKey(request)),
    inSomeCache(at, "match", `match(${on})`, match),
  ];
}

function storing(at: Situation, response: NodeId, on: string): Operation {
  const put = (cache: CacheAccess): Action => call(cache, `put(${keyFor(at, response, on)}, ${on})`);
  return inSomeCache(at, "put", `put(…, ${on})`, put, at.foresee.unstorable(response));
}

/** One operation if the run has one cache, or none so that one is opened; otherwise a choice of caches. */
function inSomeCache(
  at: Situation,
  id: string,
  label: string,
  act: (cache: CacheAccess) => Action,
  fails?: string,
): Operation {
  const caches = at.replay.trace.nodes.flatMap(({ kind }, node) =>
    kind === "cache" ? (accessTo(at, node) ?? []) : [],
  );
  const [part] = partsFor(at.outline, 0).Caches;
  const operation = { id: `cache.${id}`, label: `cache.${label}`, fails };
  if (caches.length <= 1)
    return { ...operation, action: act(caches[0] ?? { on: part.name, setup: part.action.setup }) };
  const choices = caches.map((cache, index) => ({
    id: `${id} in ${index}`,
    label: cache.setup?.[0] ?? cache.on,
    action: act(cache),
    fails,
  }));
  return { ...operation, choices };
}

/** Any cache can be reached, by its variable or else by its name. */
export function accessTo({ paths, replay, outline }: Situation, cache: NodeId): CacheAccess | undefined {
  const path = paths.get(cache);
  if (path) return { on: path };
  const name = /"(.*)"/s.exec(replay.trace.nodes[cache].label)?.[1];
  const on = outline.fresh("cache");
  return name === undefined ? undefined : { on, setup: [`const ${on} = await caches.open(${JSON.stringify(name)});`] };
}

export function cacheOperations(at: Situation, node: NodeId, cache: CacheAccess): Operation[] {
  const stored = [...new Set(at.replay.cacheEntries(node).map(({ url }) => keyOf(url)))].slice(0, MOST_ENTRIES);
  const missing = keyOf("/not-stored");
  const responses = reachable(at, "response").map(([response, path]): Operation => {
    const put = `put(${keyFor(at, response, path)}, ${path})`;
    return { id: put, label: `.${put}`, action: call(cache, put), fails: at.foresee.unstorable(response) };
  });
  const fresh = `put("/note", new Response("stored"))`;
  const add = `add(${keyOf(SAMPLE_URL)})`;
  const deleting = stored.map((key) => ({
    id: `delete ${key}`,
    label: key,
    action: { ...call(cache, `delete(${key})`), prints: true },
  }));
  return [
    {
      id: "put",
      label: ".put(…)",
      choices: [...responses, { id: fresh, label: "A new Response", action: call(cache, fresh) }],
    },
    {
      id: "match",
      label: ".match(…)",
      choices: [
        ...stored.map((key) => ({ id: `match ${key}`, label: key, action: matching(at, cache, key) })),
        {
          id: "miss",
          label: missing,
          hint: "A miss gives undefined.",
          action: { ...call(cache, `match(${missing})`), prints: true },
        },
      ],
    },
    { id: "add", label: `.${add}`, action: call(cache, add) },
    ...(deleting.length > 0 ? [{ id: "delete", label: ".delete(…)", choices: deleting }] : []),
  ];
}

function matching({ outline }: Situation, cache: CacheAccess, key: string): Action {
  return { ...call(cache, `match(${key})`), binds: outline.fresh("cached") };
}

function call({ on, setup }: CacheAccess, text: string): Action {
  return { setup, call: `${on}.${text}`, async: true };
}

/** The URL that a response came from, or else one made from its name. */
function keyFor({ replay }: Situation, response: NodeId, path: string): string {
  const url = detailAt(replay.trace, replay.state(response).http, "http")?.url ?? "";
  return keyOf(/^https?:/.test(url) ? url : `/${path.replace(/\W+/g, "-")}`);
}

function keyOf(url: string): string {
  return JSON.stringify(ownPath(url));
}

/** A URL as a program at the simulated origin would write it. */
export function ownPath(url: string): string {
  return url.replace(/^https:\/\/app\.example(?=\/(?!\/))/, "");
}
