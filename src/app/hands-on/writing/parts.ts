import type { Action } from "./action";
import type { Outline } from "./outline";

/** Something new that a program can be given. */
export interface Part {
  id: string;
  label: string;
  hint: string;
  /** The variable that will hold it. */
  name: string;
  action: Action;
}

type PartGroup = "Bodies" | "Sources" | "Transforms" | "Sinks" | "Caches";

/** Each part's code, in names that the program does not use yet. */
export function partsFor(outline: Outline, highWaterMark: number): Record<PartGroup, Part[]> {
  const part = (id: string, label: string, hint: string, base: string, value: string, lets: string[] = []): Part => {
    const name = outline.fresh(base);
    const declarations = lets.length > 0 ? [`let ${lets.join(", ")};`] : [];
    return { id, label, hint, name, action: { setup: [...declarations, `const ${name} = ${value};`], selects: name } };
  };
  // A fetch can fail, as when the program has gone offline, so it is worded like any other call.
  const fetching = (id: string, label: string, hint: string, base: string, url: string): Part => {
    const name = outline.fresh(base);
    return { id, label, hint, name, action: { call: `fetch("${url}")`, async: true, binds: name } };
  };
  const [controller, finishPull, finishTransform, finishWrite] = [
    "controller",
    "finishPull",
    "finishTransform",
    "finishWrite",
  ].map((base) => outline.fresh(base));
  const held = (resolver: string): string => `new Promise((resolve) => (${resolver} = resolve))`;
  const strategy = `{ highWaterMark: ${highWaterMark} }`;

  return {
    Bodies: [
      fetching("fetch", "A fetch", "JSON from the network, in three chunks", "res", "/rivers.json"),
      fetching("film", "A large fetch", "a 3 MB film, in twelve chunks", "film", "/film.mp4"),
      part("response", "A Response", "made from a string", "res", `new Response('{"river":"Nile"}')`),
      part(
        "request",
        "A Request",
        "a POST with a body",
        "req",
        `new Request("/api/rivers", {
  method: "POST",
  body: '{"river":"Nile"}',
})`,
      ),
      part("get", "A Request with no body", "a GET, fit to be a cache key", "req", 'new Request("/rivers.json")'),
    ],
    Sources: [
      part(
        "source",
        "A hand-fed source",
        "you enqueue, close and end each pull()",
        "stream",
        `new ReadableStream({
  start: (c) => { ${controller} = c; },
  pull: () => ${held(finishPull)},
}, ${strategy})`,
        [controller, finishPull],
      ),
    ],
    Transforms: [
      part(
        "gate",
        "A hand-driven transform",
        "holds each chunk until you let it go",
        "gate",
        `new TransformStream({
  async transform(chunk, output) {
    await ${held(finishTransform)};
    output.enqueue(chunk);
  },
}, ${strategy}, ${strategy})`,
        [finishTransform],
      ),
      part(
        "upper",
        "An upper-case transform",
        "takes text",
        "upper",
        `new TransformStream({
  transform: (text, output) => output.enqueue(text.toUpperCase()),
}, ${strategy}, ${strategy})`,
      ),
      part("decoder", "A TextDecoderStream", "turns bytes into text", "decoder", "new TextDecoderStream()"),
      part("encoder", "A TextEncoderStream", "turns text into bytes", "encoder", "new TextEncoderStream()"),
    ],
    Sinks: [
      part(
        "slow",
        "A slow sink",
        "takes 500 ms over each chunk",
        "slowSink",
        `new WritableStream({
  write: () => new Promise((resolve) => setTimeout(resolve, 500)),
}, ${strategy})`,
      ),
      part(
        "sink",
        "A hand-driven sink",
        "holds each write() until you end it",
        "sink",
        `new WritableStream({
  write: () => ${held(finishWrite)},
}, ${strategy})`,
        [finishWrite],
      ),
    ],
    Caches: [
      part("cache", "A cache", "stores responses by URL", "cache", `await caches.open("${freshCacheName(outline)}")`),
    ],
  };
}

function freshCacheName({ source }: Outline): string {
  let version = 1;
  while (new RegExp(`["'\`]v${version}["'\`]`).test(source)) version++;
  return `v${version}`;
}
