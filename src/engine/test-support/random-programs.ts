import fc from "fast-check";
import type { Operation } from "./operations";

const READING = "getReader getReader read read read read releaseReader cancelReader cancel tee";
const FEEDING = "enqueue enqueue enqueue enqueue close error";

/** Each theme opens with objects to work on. A name that is repeated is chosen more often. */
const THEMES = [
  ["source", `${READING} ${FEEDING} source iterate next next next`],
  ["byteSource", `${READING} ${FEEDING} byteSource respond respond respond`],
  [
    "source sink",
    `${FEEDING} source sink transform pipeTo pipeTo pipeThrough finishWrite finishWrite tee getReader read read cancel abort`,
  ],
  [
    "sink transform",
    "getWriter getWriter write write write write ready closeWriter abort releaseWriter finishWrite finishWrite getReader read read cancelReader",
  ],
  ["response request", `${READING} response request takeRequest body body body clone clone consume consume textStream`],
  [
    "source response",
    `${FEEDING} source byteSource response response request takeRequest body clone clone consume consume getReader read cancel`,
  ],
  [
    "response",
    "response response response request clone put put put match match match keys delete consume body getReader read",
  ],
];

const named = (name: fc.Arbitrary<string>) =>
  fc.record({ name, a: fc.constantFrom(0, 0, 0, 1, 1, 2, 3), b: fc.nat(4), n: fc.nat(7) }) as fc.Arbitrary<Operation>;

export const randomProgram: fc.Arbitrary<Operation[]> = fc.oneof(
  ...THEMES.map(([opening, rest]) =>
    fc
      .tuple(
        fc.tuple(...opening.split(" ").map((name) => named(fc.constant(name)))),
        fc.array(named(fc.constantFrom(...rest.split(" "))), { minLength: 1, maxLength: 24, size: "max" }),
      )
      .map((parts) => parts.flat()),
  ),
);
