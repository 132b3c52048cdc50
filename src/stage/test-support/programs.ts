import { readdirSync, readFileSync } from "node:fs";
import { runInTest } from "../../runtime/test-support/run";
import { Replay } from "../../trace/replay";
import type { RuleName } from "../../trace/rules";
import { layOut } from "../layout/layout";
import { detailPipelines, pipelinesToShow } from "../layout/pipelines";

export const DESKTOP = { width: 1000, height: 560 };
export const PHONE = { width: 390, height: 340 };

export const FILM = `
  const res = await fetch("/film.mp4");
  const copy = res.clone();
  const cache = await caches.open("v1");
  await cache.put("/film.mp4", res);`;

export const LONG_CHAIN = `
  let stream = ReadableStream.from([1, 2, 3]);
  for (let i = 0; i < 5; i++) stream = stream.pipeThrough(new TransformStream());
  await stream.pipeTo(new WritableStream());`;

const LOOP = `
  const loop = new TransformStream({ transform: (n, c) => (n < 5 ? c.enqueue(n + 1) : c.terminate()) }, {}, { highWaterMark: 2 });
  const writer = loop.writable.getWriter();
  await writer.write(0);
  writer.releaseLock();
  const [back, out] = loop.readable.tee();
  back.pipeTo(loop.writable).catch(() => {});
  for await (const n of out) console.log(n);`;

const SHARED_BODY = `
  const res = await fetch("/a.json");
  const wrapped = new Response(res.body, res);
  await Promise.all([wrapped.clone().json(), wrapped.text()]);`;

const cases = new URL("../../../e2e/cases/", import.meta.url);

function programsIn(folder: string) {
  return readdirSync(new URL(folder, cases))
    .filter((file) => file.endsWith(".js"))
    .map((file) => [`${folder}/${file}`, readFileSync(new URL(`${folder}/${file}`, cases), "utf8")]);
}

/** Small sample programs, and some awkward shapes, as [name, source]. */
export const PROGRAMS = [
  ...["documentation", "mistakes", "rules", "standard"].flatMap(programsIn),
  ...Object.entries({ FILM, LONG_CHAIN, LOOP, SHARED_BODY }),
];

/** Programs of an ordinary size, as [name, source]. */
export const PIPELINES = programsIn("pipelines");

export async function replayOf(source: string) {
  const rules = /^\/\/ rules: (.*)/.exec(source)?.[1].split(/, */) as RuleName[] | undefined;
  return new Replay(await runInTest(source, { rules }));
}

export function layoutOf(replay: Replay, stage = DESKTOP, fold: boolean | "auto" = "auto") {
  return layOut(
    replay,
    pipelinesToShow(detailPipelines(replay)).map(({ members }) => members),
    stage,
    fold,
  );
}

export function nodeNamed(replay: Replay, name: string) {
  const node = replay.trace.nodes.findIndex((_, id) => id > 0 && replay.graph.name(id) === name);
  if (node < 0) throw new Error(`No node is named ${name}`);
  return node;
}

export function pipelineSource(name: string) {
  return readFileSync(new URL(`pipelines/${name}.js`, cases), "utf8");
}
