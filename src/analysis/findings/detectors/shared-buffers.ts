// What goes in comes out: a chunk is not changed after it was handed over, and a view is not taken for its buffer.
import { code, msg } from "../../../model/message";
import { chunkAt, ChunkKind } from "../../../trace/chunks";
import { formatCount } from "../../../trace/format";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";

export function* findChangedChunks(evidence: Evidence): Generator<Draft> {
  const { name, on } = evidence.words;
  for (const { index, node, chunk, site, about } of evidence.facts("chunk-changed")) {
    const { kind, number, born } = chunkAt(evidence.trace, chunk);
    const isBytes = kind !== ChunkKind.Value;
    const isKept = site !== 0;
    const handedAt = site || evidence.event(born).site;
    const stream = name(evidence.event(born).node);
    const write = about.site ? evidence.moment(index, about.site) : undefined;
    yield {
      kind: "changed-chunk",
      severity: "warning",
      title: msg`a chunk of ${stream} is changed after it was handed over`,
      says: [
        msg`Chunk ${number} of ${stream} is changed${on(write?.site)} ${isKept ? "while the program still keeps it" : "before its reader has seen it"}`,
        `A stream does not copy its chunks, and the same ${isBytes ? "buffer" : "object"} is used again`,
      ],
      fix: isBytes
        ? msg`Use a new buffer for each chunk, or a copy made with ${code("slice()")}`
        : msg`Make a new object for each chunk`,
      repairs: isBytes
        ? [handedAt, evidence.event(born).site].map((at) => ({ edit: "copy-argument", at: evidence.trace.sites[at] }))
        : undefined,
      link: LINKS.enqueue,
      effect: evidence.moment(index, handedAt),
      cause: write,
      nodes: [node],
      root: evidence.created(evidence.event(born).node),
    };
  }
}

export function* findWholeBuffers(evidence: Evidence): Generator<Draft> {
  for (const { index, node, about } of evidence.facts("whole-buffer")) {
    const { amount = 0, total = 0 } = about;
    yield {
      kind: "whole-buffer",
      severity: "warning",
      title: msg`${code(".buffer")} is more than the chunk`,
      says: [
        msg`${code(".buffer")} gives all ${formatCount(total, "byte")} of a buffer, and this view is only ${amount} of them`,
        "So the wrong bytes are used",
      ],
      fix: msg`Use the view itself, or pass its ${code("byteOffset")} and ${code("byteLength")} along with its buffer`,
      repairs: [{ edit: "keep-to-view", at: evidence.site(index) }],
      link: LINKS.bufferSources,
      effect: evidence.moment(index),
      nodes: node ? [node] : [],
      root: index,
    };
  }
}
