// What goes in comes out: bytes are not lost on a way through text.
import { code, msg } from "../../../model/message";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { NEARBY_NODES } from "../relays";
import { downstreamOf, firstBytesOf } from "../routes";

const COMPARED = 16;

export function* findGarbledBytes(evidence: Evidence): Generator<Draft> {
  const { words } = evidence;
  for (const { index, node } of evidence.facts("bytes-joined")) {
    yield {
      kind: "garbled-bytes",
      severity: "warning",
      title: msg`bytes are added to a string`,
      says: [
        msg`A chunk of ${words.name(evidence.inputOf(node))} is a ${code("Uint8Array")}, and it is added to a string`,
        "So the string gets the numbers of its bytes, with commas between them",
      ],
      fix: msg`Decode the chunks first, as with ${code("pipeThrough(new TextDecoderStream())")}`,
      link: LINKS.decode,
      effect: evidence.moment(index),
      nodes: [node],
      root: index,
    };
  }
  const decoders = [...evidence.nodesOfKind("reader"), ...evidence.nodesOfKind("transform")].filter((node) => {
    const { api, codec } = evidence.info(node);
    return api === "text" || codec === "TextDecoderStream";
  });
  for (const decoder of decoders) {
    const copy = lossyCopyOf(evidence, decoder);
    if (!copy) continue;
    const made = evidence.created(decoder);
    yield {
      kind: "garbled-bytes",
      severity: "warning",
      title: msg`bytes that are not text are decoded as text`,
      says: [
        msg`${words.name(decoder)} decodes bytes that are not UTF-8, and each bad one becomes �`,
        msg`So ${words.name(copy)} does not have the bytes that came in`,
      ],
      fix: msg`Pass the stream itself on, or read it with ${code("arrayBuffer()")} or ${code("blob()")}`,
      link: LINKS.decode,
      effect: evidence.moment(Math.max(made, evidence.created(copy))),
      cause: evidence.cause(made),
      nodes: [decoder, copy],
      root: made,
    };
  }
}

/** A later body that begins with what the decoder made of bytes that it could not decode. */
function lossyCopyOf(evidence: Evidence, decoder: NodeId): NodeId | undefined {
  const given = firstBytesOf(evidence, evidence.inputOf(decoder)).subarray(0, COMPARED);
  if (given.every((byte) => byte < 0x80)) return undefined;
  const text = new TextDecoder().decode(given, { stream: true });
  const garbled = new TextEncoder().encode(text);
  const beginsWithIt = (bytes: Uint8Array): boolean => garbled.every((byte, index) => byte === bytes[index]);
  // Text may have a replacement character of its own.
  if (!text.includes("\ufffd") || beginsWithIt(given)) return undefined;
  const later = Array.from({ length: NEARBY_NODES }, (_, step) => decoder + step + 1);
  return [...downstreamOf(evidence, decoder), ...later].find(
    (node) =>
      node < evidence.trace.nodes.length &&
      evidence.bodyOwnerOf(node) !== 0 &&
      evidence.replay.state(node).disturbedAt !== NEVER &&
      beginsWithIt(firstBytesOf(evidence, node)),
  );
}
