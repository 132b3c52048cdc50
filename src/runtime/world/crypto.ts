import { bytesOf } from "../../engine/webidl/buffers";
import { explainMissingApi } from "../advice";
import type { LoadedLibraries } from "../optional-libraries";
import type { Clock } from "./clock";

const UNSUPPORTED =
  "decrypt deriveBits deriveKey encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey";

/** `crypto.subtle`, which a browser does not give to the sandbox. Only digest() works. */
export function createSubtleCrypto(clock: Clock, libraries: LoadedLibraries): object {
  const unsupported = (name: string): Promise<never> =>
    Promise.reject(new DOMException(explainMissingApi(`crypto.subtle.${name}()`), "NotSupportedError"));

  /** https://w3c.github.io/webcrypto/#SubtleCrypto-method-digest */
  async function digest(algorithm: unknown, data: unknown): Promise<ArrayBuffer> {
    if (!libraries.digest) return unsupported("digest");
    const bytes = bytesOf(data);
    if (!bytes) {
      throw new TypeError(
        "digest(): the data must be an ArrayBuffer or a typed array. Read a stream to its end first.",
      );
    }
    const name: unknown = Object(algorithm) === algorithm ? Reflect.get(Object(algorithm), "name") : String(algorithm);
    if (name === undefined) throw new TypeError('digest(): the algorithm needs a name, such as "SHA-256".');
    const { HASHES } = libraries.digest;
    const hash = HASHES.get(String(name).toUpperCase());
    if (!hash) {
      throw new DOMException(`digest(): the algorithm may be ${[...HASHES.keys()].join(", ")}.`, "NotSupportedError");
    }
    const result = hash(bytes).slice().buffer;
    await clock.sleep(0);
    return result;
  }

  return { ...Object.fromEntries(UNSUPPORTED.split(" ").map((name) => [name, () => unsupported(name)])), digest };
}
