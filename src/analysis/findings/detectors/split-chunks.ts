import { code, msg, type Message } from "../../../model/message";
import { EventType } from "../../../trace/events";
import { excerpt } from "../../../model/titles";
import type { Evidence, HazardEvent } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";

/** A character or a piece of JSON that a chunk boundary cuts, and that the program took on its own. */
export function* findSplitChunks(evidence: Evidence): Generator<Draft> {
  for (const hazard of evidence.hazards("split-character")) {
    const shown = !hazard.error && hazard.text && `, so it gives "${excerpt(hazard.text)}"`;
    const decoder = evidence.facts("character-held").find(({ node }) => node === hazard.node);
    const made = decoder?.about.site ? evidence.moment(decoder.index, decoder.about.site) : undefined;
    yield {
      ...about(evidence, hazard),
      kind: "split-character",
      severity: hazard.error ? "error" : "warning",
      title: msg`A character is cut between two chunks`,
      says: [
        msg`${code("decode()")} gets only part of a character in ${chunkName(evidence, hazard)}${shown}`,
        decoder ? "The other bytes stayed in another decoder" : "A chunk can end in the middle of a character",
      ],
      ...(decoder && { cause: made }),
      fix: decoder
        ? msg`Make one ${code("TextDecoder")} before the first chunk, and use it for all of them`
        : msg`Use one ${code("TextDecoder")} for the whole stream, and call ${code("decode(chunk, { stream: true })")}`,
      repairs: [{ edit: "add-option", option: "stream: true", at: evidence.site(hazard.index) }],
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
