import type { NodeTraits } from "../recording/origin";
import { optional, toNumber, type Arguments, type Callable } from "../webidl/convert";

export type SizeAlgorithm = (chunk: unknown) => number;

export interface Strategy {
  highWaterMark: number;
  /** Without it, every chunk counts as 1. Never left out, or a `size` on Object.prototype would stand in. */
  size: SizeAlgorithm | undefined;
  /** How the trace describes it. */
  traits: NodeTraits;
}

export interface StrategyInit {
  highWaterMark?: number;
  size?: Callable;
}

// Methods, so that they are named "size" and cannot be called with `new`.
export const { size: byteLengthSize } = { size: (chunk: ArrayBufferView): number => chunk.byteLength };
export const { size: countSize } = { size: (): number => 1 };

export function countingStrategy(highWaterMark: number): Strategy {
  return { highWaterMark, size: undefined, traits: { highWaterMark, unit: "chunks" } };
}

export function byteStrategy(highWaterMark: number = 0): Strategy {
  return { highWaterMark, size: undefined, traits: { highWaterMark, unit: "bytes", bytes: true } };
}

export function convertStrategy(value: unknown, args: Arguments): StrategyInit {
  const strategy = args.dictionary(value, "The queuing strategy");
  const highWaterMark = optional(strategy.highWaterMark, toNumber);
  return { highWaterMark, size: args.callback(strategy.size, "size") };
}

/**
 * ExtractHighWaterMark: https://streams.spec.whatwg.org/#validate-and-normalize-high-water-mark
 * ExtractSizeAlgorithm: https://streams.spec.whatwg.org/#make-size-algorithm-from-size-function
 */
export function extractStrategy(init: StrategyInit, fallback: Strategy, args: Arguments): Strategy {
  const { highWaterMark = fallback.highWaterMark, size } = init;
  if (!(highWaterMark >= 0)) throw args.refuse("highWaterMark must be a number from 0.", RangeError);
  const traits = { ...fallback.traits, highWaterMark, explicitHighWaterMark: init.highWaterMark !== undefined };
  if (!size || size === countSize) return { highWaterMark, size: undefined, traits };
  traits.unit = size === byteLengthSize ? "bytes" : "custom";
  return { highWaterMark, size: (chunk) => toNumber(size(chunk)), traits };
}

export function checkChunkSize(size: number): number {
  if (size >= 0 && size !== Infinity) return size;
  throw new RangeError(`The queuing strategy's size() must give a finite number from 0, but gave ${size}.`);
}
