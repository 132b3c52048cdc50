import { NEVER } from "../../../trace/state";
import { pendingWaits, type Wait } from "../../../trace/waits";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { followWait, type Chain } from "../stalls/chain";

const MOST_NAMED = 3;

export function* findStalls(evidence: Evidence): Generator<Draft> {
  const { trace, replay } = evidence;
  if (trace.end.kind !== "stalled") return;
  const stuckLine = trace.sites[trace.end.site ?? 0].line;
  const chains = new Map<string, Chain>();
  const followed = pendingWaits(replay).map((wait) => {
    const key = `${wait.what} ${wait.stream}`;
    if (!chains.has(key)) chains.set(key, followWait(evidence, wait));
    return { wait, chain: chains.get(key) as Chain };
  });
  // Of the waits with one root, the first is told: where the program stands still, or else the farthest from the root.
  const rank = ({ wait, chain }: (typeof followed)[number]): number =>
    (trace.sites[wait.site].line === stuckLine ? Number.MAX_SAFE_INTEGER / 2 : 0) + chain.streams.length;
  for (const { wait, chain } of followed.sort((a, b) => rank(b) - rank(a))) yield stall(evidence, wait, chain);
  if (followed.length === 0) yield stallElsewhere(evidence);
}

function stall(evidence: Evidence, wait: Wait, { streams, root }: Chain): Draft {
  const [first, ...rest] = streams.map((stream) => evidence.name(stream));
  const named = rest.length > MOST_NAMED ? [rest[0], `${rest.length - 2} more streams`, rest[rest.length - 1]] : rest;
  const onward = named.length === 0 ? "" : `, which waits on ${named.join(", which waits on ")}`;
  return {
    kind: "stall",
    severity: "error",
    title: root.title,
    message: `${callOf(evidence, wait)} waits for ever on ${first}${onward}: ${root.why}`,
    fix: root.fix,
    link: root.link,
    effect: { ...evidence.moment(wait.event), position: evidence.replay.length },
    cause: evidence.cause(root.blamed),
    nodes: [...new Set([root.node, ...streams])],
    root: root.blamed === NEVER ? evidence.created(root.node) : root.blamed,
  };
}

function callOf(evidence: Evidence, { what, holder }: Wait): string {
  const { userDriven, api } = evidence.info(holder);
  if (what === "ready" || what === "closed")
    return `${evidence.replay.graph.variable(holder) ?? evidence.info(holder).kind}.${what}`;
  if (what === "cancel" && api === "forAwait") return "leaving the for await loop";
  return holder !== 0 && (!userDriven || api === "forAwait") ? evidence.callOf(holder) : `${what}()`;
}

function stallElsewhere({ trace, replay }: Evidence): Draft {
  return {
    kind: "stall",
    severity: "error",
    title: "The program waits for ever",
    message: `${trace.end.message ?? "Nothing is left to run."} No read, write or pipe is pending, so it waits on a promise that nothing settles`,
    fix: "Make sure that every path resolves or rejects that promise",
    link: LINKS.streams,
    effect: { position: replay.length, site: trace.sites[trace.end.site ?? 0] },
    nodes: [],
    root: replay.length,
  };
}
