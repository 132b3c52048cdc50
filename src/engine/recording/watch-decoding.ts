import { bytesOf } from "../webidl/buffers";
import type { Callable } from "../webidl/convert";
import type { Recorder } from "./recorder";

/** Wraps TextDecoder's decode(). */
export function watchDecoding(decode: Callable, { decodings }: Recorder): Callable {
  return function (this: TextDecoder, ...args: unknown[]): unknown {
    let text: string;
    try {
      text = Reflect.apply(decode, this, args) as string;
    } catch (error) {
      if (this instanceof TextDecoder) decodings.byDecoder(this, args[0], undefined, error);
      throw error;
    }
    decodings.byDecoder(this, args[0], text);
    return text;
  };
}

/** Wraps the toString() of Node's Buffer, which `text += chunk` calls too. */
export function watchBufferText(toString: Callable, { decodings }: Recorder): Callable {
  return function (this: unknown, ...args: unknown[]): unknown {
    const text = Reflect.apply(toString, this, args) as string;
    const bytes = args.length <= 1 && bytesOf(this);
    if (bytes) decodings.atOnce("toString", bytes, text);
    return text;
  };
}
