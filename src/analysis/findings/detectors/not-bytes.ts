import { code, msg, type Message } from "../../../model/message";
import { chunkAt, ChunkKind, type ChunkInfo } from "../../../trace/chunks";
import { NEVER } from "../../../trace/state";
import type { ChunkId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals } from "../refusals";
import { whereSeen } from "../surfacing";
import { apiName } from "../words";

const ADVICE: Record<ChunkKind, [what: string, fix?: Message]> = {
  [ChunkKind.Text]: [
    "a string",
    msg`Encode it with ${code("new TextEncoder().encode(text)")}, or pipe through a ${code("TextEncoderStream")}`,
  ],
  [ChunkKind.Buffer]: ["an ArrayBuffer or another kind of view", msg`Wrap its bytes in a ${code("Uint8Array")}`],
  [ChunkKind.Value]: [
    "not bytes",
    msg`Turn it into bytes first, as with ${code("new TextEncoder().encode(JSON.stringify(value))")}`,
  ],
  [ChunkKind.Bytes]: ["not bytes"],
};

export function* findNonBytes(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, ["not-bytes"])) {
    const { index, node, operation, error } = refusal;
    const common = { kind: "not-bytes", link: LINKS.body } as const;
    if (refusal.chunk === 0) {
      const name = evidence.words.name(evidence.info(node).owner ?? node);
      yield {
        ...aboutRefusal(evidence, refusal, NEVER),
        ...common,
        title: msg`${name} takes only bytes`,
        says: [msg`${name} is a byte stream, so ${apiName(operation)} takes only a view of bytes`],
        fix: msg`Give it a ${code("Uint8Array")}. For text, use ${code("new TextEncoder().encode(text)")}`,
      };
      continue;
    }
    const { kind, born } = firstForm(evidence, refusal.chunk);
    const [what, fix] = ADVICE[kind];
    const inTransform = evidence.info(node).kind === "transform";
    const stream = evidence.words.name(evidence.event(born).node, index);
    const seen = inTransform ? whereSeen(evidence, error, index) : undefined;
    yield {
      ...aboutRefusal(evidence, refusal, born),
      ...common,
      ...(seen && { effect: seen.moment }),
      title: msg`a chunk of ${stream} is ${what}`,
      says: [
        msg`${apiName(operation)} takes only ${inTransform ? "bytes" : msg`${code("Uint8Array")} chunks`}`,
        msg`the chunk that was sent${evidence.words.on(born)} is ${what}`,
      ],
      fix:
        operation === "TextDecoderStream" && kind === ChunkKind.Text
          ? msg`It is text already, so leave the decoder out`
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
