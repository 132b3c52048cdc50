import { installBareEngine } from "./bare-engine";
import { Playfield, type Operation } from "./operations";

const readBlob = Blob.prototype.arrayBuffer;

/** Runs a random program on the engine, and calls back after each step, once all that the step set off has run. */
export async function playOnEngine(program: Operation[], nextTask: () => Promise<unknown>, afterStep) {
  const tasks = [];
  Blob.prototype.arrayBuffer = function () {
    const reading = readBlob.call(this);
    tasks.push(() => reading);
    return reading;
  };
  const { log, uninstall } = installBareEngine(globalThis, { schedule: (task) => tasks.push(task) });
  const settle = async () => {
    for (await nextTask(); tasks.length > 0; await nextTask()) await tasks.shift()();
  };
  try {
    const opening = caches.open("random");
    await settle();
    const field = new Playfield(await opening);
    for (const operation of program) {
      field.apply(operation);
      await settle();
      afterStep(field, log);
    }
    return log;
  } finally {
    uninstall();
    Blob.prototype.arrayBuffer = readBlob;
  }
}
