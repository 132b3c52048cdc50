import type { ArrivingBody, PageRequest, Role } from "../../engine/fetch/page";
import { Connection } from "../network/connection";
import { Download } from "../network/download";
import { cutEvery, USUAL_DELAY, type Transmission } from "../network/reply";
import type { World } from "../world";

const PACKET_SIZE = 16_384;

/**
 * The body that a handler receives, if it comes a chunk at a time. A server's does. A worker's is all there at once,
 * unless the world's conditions say otherwise. A stream of the program's own is always left as it is.
 */
export async function arrivingBodyOf(
  asked: PageRequest,
  role: Role,
  { clock, conditions }: World,
): Promise<ArrivingBody | undefined> {
  const { body } = asked.init;
  if (!body || isStream(body) || (role === "page" && !conditions.requestBody)) return undefined;
  const bytes = new Uint8Array(await new Blob([body as BlobPart]).arrayBuffer());
  const usual: Transmission =
    role === "client"
      ? { chunks: cutEvery(bytes, PACKET_SIZE), delays: [USUAL_DELAY] }
      : { chunks: [bytes], delays: [0] };
  const sent = bytes.length > 0 ? (conditions.requestBody?.(usual, asked, role) ?? usual) : undefined;
  if (!sent) return undefined;
  return {
    source: new Download(sent, new Connection(clock)),
    length: bytes.length,
    expectedChunks: sent.chunks.length,
  };
}

/** Whether a body can be sent only once. A what-if rule can make an iterable or another library's stream one. */
export function isStream(body: unknown): boolean {
  return typeof body === "object" && body !== null && ("getReader" in body || Symbol.asyncIterator in body);
}
