import type { Origin } from "../recording/origin";
import { sourceOfPieces, streamOfBytes, streamOfSource, type Labels } from "../streams/byte-source";
import type { Readable } from "../streams/readable";
import type { Bytes } from "../webidl/buffers";

const PIECE_SIZE = 64 * 1024;

/** Get stream: https://w3c.github.io/FileAPI/#blob-get-stream */
export function streamOfBlob(blob: Blob, labels: Labels, origin: Origin): Readable {
  const size = Reflect.get(Blob.prototype, "size", blob) as number;
  if (size === 0) return streamOfBytes(new Uint8Array(), labels, origin);
  const count = Math.ceil(size / PIECE_SIZE);
  const load = async (): Promise<Bytes[]> => {
    const bytes = new Uint8Array(await Blob.prototype.arrayBuffer.call(blob));
    return Array.from({ length: count }, (_, index) => bytes.subarray(index * PIECE_SIZE, (index + 1) * PIECE_SIZE));
  };
  return streamOfSource(sourceOfPieces(load), labels, origin, { expectedChunks: count });
}
