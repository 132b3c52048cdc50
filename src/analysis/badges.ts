import { isBodyOwner } from "../model/groups";
import { msg, sentences, type Message } from "../model/message";
import { apiNoun, goesByItsCall, nounOf } from "../model/names";
import { EventType } from "../trace/events";
import type { Replay } from "../trace/replay";
import { NEVER } from "../trace/state";
import type { NodeId, Position, Site } from "../trace/types";

export type Badge = "locked" | "disturbed" | "bodyUsed";

/** Since when, and by which line, a badge is as it is. */
export interface BadgeAnswer {
  on: boolean;
  /** Why it is on, or why it is off. */
  text: Message;
  /** The event that set it, or that last cleared it. */
  since?: { event: number; time: number; site?: Site };
}

export function explainBadge(replay: Replay, node: NodeId, badge: Badge, position: Position): BadgeAnswer {
  const { nodes, events } = replay.trace;
  const stream = isBodyOwner(nodes[node].kind) ? replay.state(node, position).body : node;
  const { holder, lockedAt, disturbedAt } = replay.state(stream, position);
  const name = nounOf(replay, node, position);
  const actor = (event: number): Message => nounOf(replay, events.other[event], position);
  const answer = (on: boolean, text: Message, event: number = NEVER): BadgeAnswer => ({
    on,
    text: sentences(text),
    ...(event !== NEVER && { since: { event, time: events.time[event], site: replay.siteOf(event) } }),
  });

  if (badge === "locked") {
    if (holder !== 0) {
      const takenBy = !goesByItsCall(replay, holder) && msg`, taken by ${apiNoun(nodes[holder].api)}`;
      return answer(true, msg`${actor(lockedAt)} holds the lock on ${name}${takenBy}`, lockedAt);
    }
    const unlock = replay.history(stream).findLast((i) => i < position && events.type[i] === EventType.Unlock);
    if (unlock === undefined) return answer(false, msg`nothing has locked ${name} so far`);
    return answer(false, msg`${actor(unlock)} released its lock on ${name}`, unlock);
  }

  const usedAt = badge === "bodyUsed" ? replay.bodyUsedAt(node, position) : disturbedAt;
  const subject = stream === node ? name : msg`the body of ${name}`;
  if (usedAt === NEVER) {
    if (stream === 0) return answer(false, msg`${name} has no body, so there is nothing to use`);
    return answer(
      false,
      msg`nothing has read or cancelled ${subject} so far${holder !== 0 && ". A lock alone does not use it"}`,
    );
  }
  if (events.type[usedAt] === EventType.MarkUsed)
    return answer(true, msg`a what-if rule marked ${name} as used`, usedAt);
  const verb = events.type[usedAt + 1] === EventType.Cancel ? "cancelled" : "began to read";
  return answer(true, msg`${actor(usedAt)} ${verb} ${subject}, which cannot be undone`, usedAt);
}
