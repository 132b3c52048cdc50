import type { Patches } from "../../engine/patches";

const MOST_RANDOM_BYTES = 65_536;

/** Numbers from 0 up to 1, by a 32-bit counter put through MurmurHash3's final mix. */
export function seededRandom(seed: number): () => number {
  let counter = seed;
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function uuidFrom(random: () => number): string {
  const digit = (least: number, range: number): string => (least + Math.floor(random() * range)).toString(16);
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (slot) => (slot === "x" ? digit(0, 16) : digit(8, 4)));
}

export function installRandom(scope: typeof globalThis, subtle: object, patches: Patches): void {
  patches.set(Math, "random", seededRandom(1));
  // A sequence of its own, as the engine may draw on it for a multipart boundary.
  const random = seededRandom(2);
  patches.set(scope, "crypto", {
    randomUUID: () => uuidFrom(random),
    getRandomValues(view: unknown): ArrayBufferView {
      if (!ArrayBuffer.isView(view) || !/Int|Uint/.test(Object.prototype.toString.call(view))) {
        throw new TypeError("crypto.getRandomValues() needs a typed array of integers.");
      }
      if (view.byteLength > MOST_RANDOM_BYTES) {
        throw new DOMException("crypto.getRandomValues() fills at most 65,536 bytes.", "QuotaExceededError");
      }
      const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
      for (let i = 0; i < bytes.length; i++) bytes[i] = random() * 256;
      return view;
    },
    subtle,
  });
}
