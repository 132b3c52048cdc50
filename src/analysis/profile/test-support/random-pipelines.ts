import fc from "fast-check";

export const SLEEP = "const sleep = (ms) => new Promise((done) => setTimeout(done, ms));";

// Each way to write a stage is one line of code. `work` is the code that takes its time.

const SOURCES = {
  pull: (work, count, mark) =>
    `let n = 0; const s0 = new ReadableStream({ async pull(out) { if (n++ === ${count}) return out.close(); ${work}; out.enqueue(n); } }, ${mark});`,
  push: (work, count, mark) =>
    `const s0 = new ReadableStream({ async start(out) { for (let n = 0; n < ${count}; n++) { ${work}; out.enqueue(n); } out.close(); } }, ${mark});`,
  generator: (work, count) =>
    `const s0 = ReadableStream.from((async function* () { for (let n = 0; n < ${count}; n++) { ${work}; yield n; } })());`,
};

const MIDDLES = {
  transform: (work, from, to, mark) =>
    `const ${to} = ${from}.pipeThrough(new TransformStream({ async transform(n, out) { ${work}; out.enqueue(n); } }, { highWaterMark: 2 }, ${mark}));`,
  throttle: (work, from, to) =>
    `const ${to} = ${from}.pipeThrough(new TransformStream({ async transform(n, out) { out.enqueue(n); ${work}; } }));`,
  pullRelay: (work, from, to, mark) =>
    `const r${to} = ${from}.getReader(); const ${to} = new ReadableStream({ async pull(out) { const { done, value } = await r${to}.read(); if (done) return out.close(); ${work}; out.enqueue(value + 1); } }, ${mark});`,
  pump: (work, from, to) =>
    `const ${to} = new ReadableStream({ async start(out) { for await (const n of ${from}) { ${work}; out.enqueue(n + 1); } out.close(); } }, { highWaterMark: Infinity });`,
  generator: (work, from, to) =>
    `async function* g${to}(stream) { for await (const n of stream) { ${work}; yield n + 1; } } const ${to} = ReadableStream.from(g${to}(${from}));`,
  loop: (work, from, to) =>
    `const t${to} = new TransformStream(), ${to} = t${to}.readable, w${to} = t${to}.writable.getWriter(); (async () => { for await (const n of ${from}) { ${work}; await w${to}.write(n + 1); } await w${to}.close(); })();`,
};

const ENDS = {
  sink: (work, from) => `await ${from}.pipeTo(new WritableStream({ async write() { ${work}; } }));`,
  loop: (work, from) => `for await (const n of ${from}) { ${work}; }`,
  reader: (work, from) => `const reader = ${from}.getReader(); while (!(await reader.read()).done) { ${work}; }`,
};

const stageOf = (kinds) =>
  fc.record({ kind: fc.constantFrom(...Object.keys(kinds)), ms: fc.nat(6), highWaterMark: fc.constantFrom(0, 1, 4) });

/** A chain of stages, of which the one at `slow`, counted round, takes longer than all the others together. */
export const pipelines = fc.record({
  source: stageOf(SOURCES),
  middles: fc.array(stageOf(MIDDLES), { maxLength: 5 }),
  end: stageOf(ENDS),
  chunks: fc.integer({ min: 6, max: 14 }),
  slow: fc.nat(),
  margin: fc.integer({ min: 2, max: 20 }),
});

/** The slow stage is marked. Unless the pipeline closes, that stage fails or stalls at its fourth chunk. */
export function programOf({ source, middles, end, chunks, slow, margin }, ending = "closes") {
  const stages = [source, ...middles, end];
  const slowMs = stages.reduce((sum, { ms }) => sum + ms, margin);
  const trouble = {
    closes: "",
    fails: "; if (++seen > 3) throw new Error()",
    stalls: "; if (++seen > 3) await new Promise(() => {})",
  };
  const lines = stages.map(({ kind, ms, highWaterMark }, index) => {
    const isSlow = index === slow % stages.length;
    const work = isSlow ? `await sleep(${slowMs})${trouble[ending]}` : ms > 0 ? `await sleep(${ms})` : "";
    const [from, to, mark] = [`s${index - 1}`, `s${index}`, `{ highWaterMark: ${highWaterMark} }`];
    const line =
      index === 0
        ? SOURCES[kind](work, chunks, mark)
        : index <= middles.length
          ? MIDDLES[kind](work, from, to, mark)
          : ENDS[kind](work, from);
    return isSlow ? `${line} // bottleneck` : line;
  });
  return [`${SLEEP} let seen = 0;`, ...lines].join("\n");
}
