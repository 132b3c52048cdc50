import { EventType } from "../../../trace/events";
import { eventsOfType } from "../../../trace/read";
import { excerpt } from "../../narration/names";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { hazards, type Hazard } from "../hazards";
import { LINKS } from "../links";

/** A character or a piece of JSON that a chunk boundary cuts, and that the program took on its own. */
export function* findSplitChunks(evidence: Evidence): Generator<Draft> {
  for (const hazard of hazards(evidence, "split-character")) {
    const shown = hazard.text && `, so it gives "${excerpt(hazard.text)}"`;
    yield {
      ...about(evidence, hazard),
      kind: "split-character",
      severity: hazard.error ? "error" : "warning",
      title: "A character is cut between two chunks",
      message: `decode() takes ${chunkName(evidence, hazard)} on its own, but a character's bytes lie across its boundary${hazard.error ? "" : shown}`,
      fix: "Keep one TextDecoder and call decode(chunk, { stream: true }), or pipe through a TextDecoderStream",
      link: LINKS.decode,
    };
  }
  const completed = new Set(Array.from(eventsOfType(evidence.trace, EventType.Resume), ({ value }) => value));
  for (const hazard of hazards(evidence, "split-json")) {
    if (completed.has(hazard.index)) continue;
    yield {
      ...about(evidence, hazard),
      kind: "split-json",
      severity: "error",
      title: "JSON is cut between two chunks",
      message: `JSON.parse() gets only the part that came in ${chunkName(evidence, hazard)}${hazard.text && ` (${excerpt(hazard.text)})`}, since a chunk can end anywhere`,
      fix: "Add each chunk to a buffer, parse only its complete lines, and keep the rest for the next chunk",
      link: LINKS.streams,
    };
  }
}

function about(evidence: Evidence, { index, node, error }: Hazard): Pick<Draft, "effect" | "nodes" | "root" | "error"> {
  // Both halves of a character are garbled, perhaps on two lines, so the root is the reader that got them.
  return {
    effect: evidence.moment(index),
    nodes: node ? [node] : [],
    root: node ? evidence.created(node) : index,
    error,
  };
}

function chunkName(evidence: Evidence, { chunk, node }: Hazard): string {
  const stream = evidence.inputOf(node);
  const of = stream ? ` of ${evidence.name(stream)}` : "";
  return chunk ? `chunk ${evidence.trace.chunks.number[chunk]}${of}` : `a chunk${of}`;
}
