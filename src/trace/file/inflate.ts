import { Unzlib } from "fflate";
import { joinColumns } from "../columns";

export type Inflated = Uint8Array | "damaged" | "too large";

/** This much unpacks to 16 MB at the most, so a small file cannot fill the memory before its size is seen. */
const PIECE = 16_384;

/** Unpacks zlib data and verifies its checksum. Gives up as soon as more than `limit` bytes have come out. */
export function inflateAtMost(packed: Uint8Array, limit: number): Inflated {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const inflater = new Unzlib((piece) => {
    length += piece.length;
    pieces.push(piece);
  });
  try {
    for (let start = 0; start < packed.length && length <= limit; start += PIECE)
      inflater.push(packed.subarray(start, start + PIECE), start + PIECE >= packed.length);
    if (length > limit) return "too large";
    const bytes = joinColumns(pieces);
    const checksum = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4);
    return adler32(bytes) === checksum ? bytes : "damaged";
  } catch {
    return "damaged";
  }
}

/** The checksum that ends zlib data, which fflate does not check. https://www.rfc-editor.org/rfc/rfc1950#section-8.2 */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let index = 0; index < bytes.length; index++) {
    low = (low + bytes[index]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
