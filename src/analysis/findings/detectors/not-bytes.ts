import { apiWords } from "../../../trace/apis";
import { chunkAt, ChunkKind, type ChunkInfo } from "../../../trace/chunks";
import { NEVER } from "../../../trace/state";
import type { ChunkId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals } from "../refusals";
import { whereSeen } from "../surfacing";

const ADVICE: Record<ChunkKind, [what: string, fix: string]> = {
  [ChunkKind.Text]: ["a string", "Encode it with new TextEncoder().encode(text), or pipe through a TextEncoderStream"],
  [ChunkKind.Buffer]: ["an ArrayBuffer or another kind of view", "Wrap its buffer in a Uint8Array"],
  [ChunkKind.Value]: ["not bytes", "Turn it into bytes first, as with new TextEncoder().encode(JSON.stringify(value))"],
  [ChunkKind.Bytes]: ["not bytes", "Give a Uint8Array"],
};

export function* findNonBytes(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["not-bytes"])) {
    const { index, node, operation, error } = refusal;
    const common = { kind: "not-bytes", link: LINKS.body } as const;
    if (refusal.chunk === 0) {
      const name = evidence.name(evidence.info(node).owner ?? node);
      yield {
        ...aboutRefusal(evidence, refusal, NEVER),
        ...common,
        title: `${name} takes only bytes`,
        message: `${name} is a byte stream, so ${apiWords(operation)} takes only a view of bytes, such as a Uint8Array`,
        fix: "Encode text with new TextEncoder().encode(text), and wrap an ArrayBuffer in a Uint8Array",
      };
      continue;
    }
    const { kind, born } = firstForm(evidence, refusal.chunk);
    const [what, fix] = ADVICE[kind];
    const inTransform = evidence.info(node).kind === "transform";
    const stream = evidence.name(evidence.event(born).node, index);
    const seen = inTransform ? whereSeen(evidence, error, index) : undefined;
    yield {
      ...aboutRefusal(evidence, refusal, born),
      ...common,
      ...(seen && { effect: seen.moment }),
      title: `a chunk of ${stream} is ${what}`,
      message: `${apiWords(operation)} takes only ${inTransform ? "bytes" : "Uint8Array chunks"}, but the chunk put into ${stream}${evidence.on(born)} is ${what}`,
      fix:
        operation === "TextDecoderStream" && kind === ChunkKind.Text
          ? "It is text already, so leave the decoder out"
          : fix,
    };
  }
}

/** The oldest ancestor with the same content, since tees, pumps and idle transforms only pass a chunk on. */
function firstForm({ trace }: Evidence, id: ChunkId): ChunkInfo {
  let chunk = chunkAt(trace, id);
  while (chunk.parent !== 0) {
    const parent = chunkAt(trace, chunk.parent);
    const samePreview = parent.preview.every((byte, i) => i >= chunk.preview.length || byte === chunk.preview[i]);
    if (parent.kind !== chunk.kind || parent.size !== chunk.size || !samePreview) break;
    chunk = parent;
  }
  return chunk;
}
