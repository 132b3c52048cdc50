import { code, msg, type Message } from "../../../model/message";
import { NEVER } from "../../../trace/state";
import { pendingWaits, type Wait } from "../../../trace/waits";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { followWait, type Chain } from "../stalls/chain";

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
  return {
    kind: "stall",
    severity: "error",
    title: root.title,
    says: [
      msg`${callOf(evidence, wait)} waits for ever${wait.what !== "pipe" && msg` on ${evidence.words.name(wait.stream)}`}`,
      ...root.why,
    ],
    fix: root.fix,
    link: root.link,
    effect: { ...evidence.moment(wait.event), position: evidence.replay.length },
    cause: evidence.cause(root.blamed),
    nodes: [...new Set([root.node, ...streams])],
    root: root.blamed === NEVER ? evidence.created(root.node) : root.blamed,
  };
}

function callOf({ words, trace }: Evidence, { what, holder }: Wait): Message {
  const { userDriven, api } = trace.nodes[holder];
  if (what === "ready" || what === "closed") return words.method(holder, what);
  if (what === "cancel" && api === "forAwait") return msg`leaving ${words.callOf(holder)}`;
  return holder !== 0 && (!userDriven || api === "forAwait") ? words.callOf(holder) : code(`${what}()`);
}

function stallElsewhere({ trace, replay }: Evidence): Draft {
  return {
    kind: "stall",
    severity: "error",
    title: msg`The program waits for ever`,
    says: [
      trace.end.message ?? "Nothing is left to run",
      "No read, write or pipe is pending, so it waits on a promise that nothing settles",
    ],
    fix: msg`Make sure that every path resolves or rejects that promise`,
    link: LINKS.streams,
    effect: { position: replay.length, site: trace.sites[trace.end.site ?? 0] },
    nodes: [],
    root: replay.length,
  };
}
