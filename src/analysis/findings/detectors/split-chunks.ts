import { code, msg, type Message } from "../../../model/message";
import { EventType } from "../../../trace/events";
import { excerpt } from "../../../model/titles";
import type { Evidence, HazardEvent } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";

/** A character or a piece of JSON that a chunk boundary cuts, and that the program took on its own. */
export function* findSplitChunks(evidence: Evidence): Generator<Draft> {
  const splits = evidence.hazards("split-character");
  // A decoder that two streams share garbles them both, in every way.
  const shared = splits.filter(({ by }) => by === "shared-decoder").slice(0, 1);
  for (const hazard of [...shared, ...splits.filter(({ site }) => site !== shared[0]?.site)]) {
    const shown = !hazard.error && hazard.text && `, so it gives "${excerpt(hazard.text)}"`;
    const { call, why, ...advice } = explainSplit(evidence, hazard);
    yield {
      ...about(evidence, hazard),
      kind: "split-character",
      severity: hazard.error ? "error" : "warning",
      title: msg`A character is cut between two chunks`,
      says: [msg`${code(call)} gets only part of a character in ${chunkName(evidence, hazard)}${shown}`, why],
      ...advice,
      link: LINKS.decode,
    };
  }
  const completed = new Set(evidence.all(EventType.Resume).map(({ value }) => value));
  for (const hazard of evidence.hazards("split-json")) {
    if (completed.has(hazard.index)) continue;
    yield {
      ...about(evidence, hazard),
      kind: "split-json",
      severity: "error",
      title: msg`JSON is cut between two chunks`,
      says: [
        msg`${code("JSON.parse()")} gets only the part that came in ${chunkName(evidence, hazard)}${hazard.text && ` (${excerpt(hazard.text)})`}`,
        "A chunk can end in the middle of a message",
      ],
      fix: msg`Add each chunk to a buffer, parse only the complete messages, and keep the rest for the next chunk`,
      link: LINKS.streams,
    };
  }
}

function explainSplit(
  evidence: Evidence,
  { by, node, index }: HazardEvent,
): Pick<Draft, "cause" | "fix" | "repairs"> & { call: string; why: string } {
  const usual = {
    call: "decode()",
    why: "A chunk can end in the middle of a character",
    fix: msg`Use one ${code("TextDecoder")} for the whole stream, and call ${code("decode(chunk, { stream: true })")}`,
  };
  if (by === "text" || by === "toString") return { ...usual, call: `${by}()` };
  const held = evidence.facts("character-held").find((fact) => by === "shared-decoder" || fact.node === node);
  const cause = held?.about.site ? evidence.moment(held.index, held.about.site) : undefined;
  if (by === "shared-decoder") {
    const why = "The decoder still had the first bytes of a character from another stream";
    return { ...usual, why, cause, fix: msg`Give each stream a ${code("TextDecoder")} of its own` };
  }
  const repairs: Draft["repairs"] = [{ edit: "add-option", option: "stream: true", at: evidence.site(index) }];
  if (!held) return { ...usual, repairs };
  const fix = msg`Make one ${code("TextDecoder")} before the first chunk, and use it for all of them`;
  return { ...usual, why: "The other bytes stayed in another decoder", cause, fix, repairs };
}

function about(
  evidence: Evidence,
  { index, node, error }: HazardEvent,
): Pick<Draft, "effect" | "nodes" | "root" | "error"> {
  // Both halves of a character are garbled, perhaps on two lines, so the root is the reader that got them.
  return {
    effect: evidence.moment(index),
    nodes: node ? [node] : [],
    root: node ? evidence.created(node) : index,
    error,
  };
}

function chunkName(evidence: Evidence, { chunk, node }: HazardEvent): Message {
  const stream = evidence.inputOf(node);
  const which = chunk ? msg`chunk ${evidence.trace.chunks.number[chunk]}` : "a chunk";
  return msg`${which}${stream !== 0 && msg` of ${evidence.words.name(stream)}`}`;
}
