import { Inflate } from "pako";

export type Inflated = Uint8Array | "damaged" | "too large";

const TOO_LARGE = new RangeError("too large");

/** Unpacks zlib data and verifies its checksum. Gives up as soon as more than `limit` bytes have come out. */
export function inflateAtMost(packed: Uint8Array, limit: number): Inflated {
  const inflater = new Inflate({ windowBits: 15 });
  let length = 0;
  inflater.onData = (piece) => {
    length += piece.length;
    if (length > limit) throw TOO_LARGE;
    inflater.chunks.push(piece);
  };
  try {
    return inflater.push(packed, true) ? inflater.result : "damaged";
  } catch (error) {
    if (error === TOO_LARGE) return "too large";
    throw error;
  }
}
