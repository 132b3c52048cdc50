import { playOnEngine } from "../../src/engine/test-support/play-on-engine";
import { Playfield, type Operation } from "../../src/engine/test-support/operations";

export type Observation = Record<string, string>;

const channel = new MessageChannel();
const nextTask = () =>
  new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(0);
  });

addEventListener("unhandledrejection", (event) => event.preventDefault());

export interface Difference {
  /** The operations that found something to work on, up to the one after which the two differ. */
  steps: Operation[];
  /** For each thing that differs, what the engine and the browser show. */
  values: Record<string, [engine: string | undefined, browser: string | undefined]>;
}

function differences(engine: Observation, browser: Observation): Difference["values"] {
  const keys = [...new Set([...Object.keys(engine), ...Object.keys(browser)])];
  return Object.fromEntries(
    keys.flatMap((key) => (engine[key] === browser[key] ? [] : [[key, [engine[key], browser[key]]]])),
  );
}

/**
 * Runs a program on both, and compares after each step. The browser reads bodies and caches in other threads and
 * processes, so it is given until `patience` runs out to come to what the engine shows.
 */
export async function compare(
  program: Operation[],
  patience: number,
): Promise<{ compared: number; difference?: Difference }> {
  const expected: Observation[] = [];
  await playOnEngine(program, nextTask, (field) => expected.push(field.observe()));
  const name = `random ${crypto.randomUUID()}`;
  const usesCache = program.some(({ name }) => /^(put|match|keys|delete)$/.test(name));
  const field = new Playfield(usesCache && (await caches.open(name)));
  const steps = [];
  try {
    for (const [index, operation] of program.entries()) {
      if (field.apply(operation)) steps.push(operation);
      const deadline = performance.now() + patience;
      for (let turns = 0; ; turns++) {
        await (turns < 8 ? nextTask() : new Promise((resolve) => setTimeout(resolve, 2)));
        const values = differences(expected[index], field.observe());
        if (turns >= 2 && Object.keys(values).length === 0) break;
        if (turns >= 8 && performance.now() > deadline)
          return { compared: steps.length, difference: { steps, values } };
      }
    }
    return { compared: steps.length };
  } finally {
    if (usesCache) await caches.delete(name);
  }
}
