import { transferSource } from "./random-transfers";

/** A program that prints what it observes after each step. */
export function simulatedProgram(transfer): string {
  return `const observed = [];
    const settle = (observe) => new Promise((wake) => setTimeout(wake, 1)).then(() => observed.push(observe()));
    ${transferSource(transfer)}
    console.log(JSON.stringify(observed));`;
}

/** The first step after which Chromium does not come to what was observed in the simulated world, if there is one. */
export function compareInBrowser(page, transfer, expected, patience: number) {
  return page.evaluate(compare, { source: transferSource(transfer), expected, patience });
}

function compare({ source, expected, patience }) {
  const { port1, port2 } = new MessageChannel();
  const nextTask = () => new Promise((wake) => ((port1.onmessage = wake), port2.postMessage(0)));
  let step = -1;
  return new Promise((report, fail) => {
    // The browser's messages take real time, so it has until `patience` runs out to agree.
    async function settle(observe) {
      const wanted = expected[++step];
      const deadline = performance.now() + patience;
      for (let turns = 0; ; turns++) {
        await (turns < 12 ? nextTask() : new Promise((wake) => setTimeout(wake, 2)));
        const got = observe();
        const keys = Object.keys({ ...wanted, ...got }).filter((key) => wanted[key] !== got[key]);
        if (turns >= 8 && keys.length === 0) return;
        if (turns < 12 || performance.now() < deadline) continue;
        report({ step, values: Object.fromEntries(keys.map((key) => [key, [wanted[key], got[key]]])) });
        await new Promise(() => {});
      }
    }
    new Function("settle", `return (async () => { ${source} })();`)(settle).then(() => report(undefined), fail);
  });
}

/**
 * Chromium ends a pipe when its destination starts to error, while a write is still under way. In the standard's
 * ReadableStreamPipeTo, errors are propagated backward once the destination's state becomes "errored".
 */
export function isExplained({ step, values: { locked } }, { steps }): boolean {
  // Two observations come before the first step.
  const hasFailed = steps.slice(0, step - 1).some(({ name }) => name === "failSink");
  return hasFailed && locked?.[0].startsWith("[true") && locked[1].startsWith("[false");
}
