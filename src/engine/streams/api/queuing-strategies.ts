import type { Api } from "../../../trace/apis";
import { Arguments, toNumber } from "../../webidl/convert";
import { Interface } from "../../webidl/interface";
import { byteLengthSize, countSize } from "../strategy";

interface Mark {
  highWaterMark: number;
  facade?: object;
}

/** https://streams.spec.whatwg.org/#blqs-class */
export class ByteLengthQueuingStrategy {
  constructor(init: unknown) {
    byteLengthStrategies.attach(this, convertInit(init, "new ByteLengthQueuingStrategy"));
  }

  get highWaterMark(): number {
    return byteLengthStrategies.self(this).highWaterMark;
  }

  get size(): typeof byteLengthSize {
    byteLengthStrategies.self(this);
    return byteLengthSize;
  }
}

/** https://streams.spec.whatwg.org/#cqs-class */
export class CountQueuingStrategy {
  constructor(init: unknown) {
    countStrategies.attach(this, convertInit(init, "new CountQueuingStrategy"));
  }

  get highWaterMark(): number {
    return countStrategies.self(this).highWaterMark;
  }

  get size(): typeof countSize {
    countStrategies.self(this);
    return countSize;
  }
}

const byteLengthStrategies = new Interface<ByteLengthQueuingStrategy, Mark>(
  ByteLengthQueuingStrategy,
  "ByteLengthQueuingStrategy",
);
const countStrategies = new Interface<CountQueuingStrategy, Mark>(CountQueuingStrategy, "CountQueuingStrategy");

function convertInit(init: unknown, operation: Api): Mark {
  const args = new Arguments(operation);
  const { highWaterMark } = args.dictionary(init, "Its argument");
  if (highWaterMark === undefined) throw args.refuse("it takes an object with a highWaterMark.");
  return { highWaterMark: toNumber(highWaterMark) };
}
