import type { Clock } from "./clock";
import { BASE_URL } from "./location";
import type { Patches } from "../../engine/patches";
import { seededRandom, uuidFrom } from "./random";

/** The blobs that URL.createObjectURL() has named, by URL. */
export type ObjectUrls = Map<string, Blob>;

/** Puts a Blob's reads on the virtual clock, and makes object URLs the same on every run. */
export function installBlobs(clock: Clock, objectUrls: ObjectUrls, patches: Patches): void {
  // Everything goes through the one native read, because Node's text() calls back into arrayBuffer().
  const { arrayBuffer } = Blob.prototype;
  // It begins in a microtask since, in a browser, a zero-delay timer that is set just after a read still comes first.
  const read = <T>(blob: Blob, convert: (buffer: ArrayBuffer) => T): Promise<T> =>
    Promise.resolve().then(() => clock.adopt(arrayBuffer.call(blob).then(convert)));
  patches.setAll(Blob.prototype, {
    arrayBuffer(this: Blob): Promise<ArrayBuffer> {
      return read(this, (buffer) => buffer);
    },
    bytes(this: Blob): Promise<Uint8Array> {
      return read(this, (buffer) => new Uint8Array(buffer));
    },
    text(this: Blob): Promise<string> {
      return read(this, (buffer) => new TextDecoder().decode(buffer));
    },
  });

  const random = seededRandom(3);
  patches.setAll(URL, {
    createObjectURL(blob: unknown): string {
      if (!(blob instanceof Blob)) throw new TypeError("URL.createObjectURL() needs a Blob, as from response.blob().");
      const url = `blob:${BASE_URL}${uuidFrom(random)}`;
      objectUrls.set(url, blob);
      return url;
    },
    revokeObjectURL: (url: unknown): void => void objectUrls.delete(String(url)),
  });
}
