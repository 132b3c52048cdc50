import { apiWords } from "../trace/apis";
import { EventType } from "../trace/events";
import type { Replay } from "../trace/replay";
import { NEVER } from "../trace/state";
import type { NodeId, Position, Site } from "../trace/types";
import { markedNoun, sentence, withoutMarks } from "./narration/names";

export type Badge = "locked" | "disturbed" | "bodyUsed";

/** Since when, and by which line, a badge is as it is. */
export interface BadgeAnswer {
  on: boolean;
  /** Why it is on, or why it is off. */
  text: string;
  /** The event that set it, or that last cleared it. */
  since?: { event: number; time: number; site?: Site };
}

export function explainBadge(replay: Replay, node: NodeId, badge: Badge, position: Position): BadgeAnswer {
  const { kind } = replay.trace.nodes[node];
  const stream = kind === "request" || kind === "response" ? replay.state(node, position).body : node;
  const name = markedNoun(replay, node, position);
  const answer = (on: boolean, text: string, event: number = NEVER): BadgeAnswer => ({
    on,
    text: withoutMarks(sentence(text)),
    ...(event !== NEVER && { since: { event, time: replay.event(event).time, site: replay.siteOf(event) } }),
  });
  const actor = (event: number): string => markedNoun(replay, replay.event(event).other, position);

  if (badge === "locked") {
    const { holder, lockedAt } = replay.state(stream, position);
    if (holder !== 0) {
      const { api } = replay.trace.nodes[holder];
      const holderName = actor(lockedAt);
      return answer(
        true,
        `${holderName} holds the lock on ${name}${!holderName.includes(apiWords(api)) ? `, taken by ${apiWords(api)}` : ""}`,
        lockedAt,
      );
    }
    const unlock = replay
      .history(stream)
      .findLast((i) => i < position && replay.trace.events.type[i] === EventType.Unlock);
    if (unlock === undefined) return answer(false, `Nothing has locked ${name} so far`);
    return answer(false, `${actor(unlock)} released its lock on ${name}`, unlock);
  }

  const usedAt = badge === "bodyUsed" ? replay.bodyUsedAt(node, position) : replay.state(stream, position).disturbedAt;
  if (usedAt === NEVER) {
    if (stream === 0) return answer(false, `${name} has no body, so there is nothing to use`);
    const subject = stream === node ? name : `the body of ${name}`;
    const locked = replay.state(stream, position).holder !== 0;
    return answer(
      false,
      `Nothing has read or cancelled ${subject} so far${locked ? "; a lock alone uses nothing" : ""}`,
    );
  }
  if (replay.event(usedAt).type === EventType.MarkUsed)
    return answer(true, `a what-if rule marked ${name} as used`, usedAt);
  const verb = replay.trace.events.type[usedAt + 1] === EventType.Cancel ? "cancelled" : "began to read";
  return answer(
    true,
    `${actor(usedAt)} ${verb} ${stream === node ? name : `the body of ${name}`}, which cannot be undone`,
    usedAt,
  );
}
