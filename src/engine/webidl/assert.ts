/** One of the standards' assertions. If it fails, the fault is the engine's and not the program's. */
export function assert(condition: unknown, what: string): asserts condition {
  if (!condition) throw new Error(`A fault in Streamscope's engine: expected that ${what}.`);
}
