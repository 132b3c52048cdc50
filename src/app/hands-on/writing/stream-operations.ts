import { excerpt } from "../../../model/titles";
import { Callback, nameIn } from "../../../trace/events";
import type { NodeId } from "../../../trace/types";
import type { Action } from "./action";
import { streamOf } from "./foresight";
import { method, reachable, type Operation, type Situation } from "./operation";
import { partsFor } from "./parts";

const REASON = '("no longer needed")';

/** `via` leads from the code `on` to the stream, as ".body" does. Stream 0 is a null body. */
export function readableOperations(at: Situation, stream: NodeId, on: string, via: string = ""): Operation[] {
  const { outline, foresee, replay, settings } = at;
  const locked = foresee.lock(stream);
  const parts = partsFor(outline, settings.highWaterMark);
  const [reader, output] = [outline.fresh("reader"), outline.fresh("output")];
  const through = (name: string): Action => ({ call: `${on}${via}.pipeThrough(${name})`, binds: output });
  const to = (name: string): Action => ({ call: `${on}${via}.pipeTo(${name})`, async: true });
  const { owner, bytes } = replay.trace.nodes[stream];
  const isElsewhere = (node: NodeId): boolean => node !== owner;

  const transforms = reachable(at, "transform").filter(([node]) => isElsewhere(node));
  const writables = reachable(at, "writable").filter(([node]) => !owner || replay.trace.nodes[node].owner !== owner);
  return [
    method(on, `${via}.getReader()`, { binds: reader }, locked),
    ...(bytes && !via ? [method(on, '.getReader({ mode: "byob" })', { binds: reader }, locked)] : []),
    method(on, `${via}.tee()`, { binds: `[${outline.fresh("left")}, ${outline.fresh("right")}]` }, locked),
    {
      ...method(on, `${via}.cancel${REASON}`, { async: true }, locked ?? foresee.errored(stream)),
      label: `${via}.cancel()`,
    },
    {
      id: `${via}.pipeThrough`,
      label: `${via}.pipeThrough(…)`,
      fails: locked,
      choices: [
        ...transforms.map(([node, path]) => ({
          id: `through ${path}`,
          label: path,
          action: through(path),
          fails: locked ?? foresee.lock(sideOf(at, node, "writable")),
        })),
        ...parts.Transforms.map(({ id, label, hint, name, action: { setup } }): Operation => ({
          id: `through new ${id}`,
          label,
          hint,
          action: { setup, ...through(name) },
          fails: locked,
          uses: "highWaterMark",
        })),
      ],
    },
    {
      id: `${via}.pipeTo`,
      label: `${via}.pipeTo(…)`,
      fails: locked ?? foresee.errored(stream),
      choices: [
        ...writables.map(([node, path]) => ({
          id: `to ${path}`,
          label: path,
          action: to(path),
          fails: foresee.unwritable(stream, node),
        })),
        ...parts.Sinks.map(({ id, label, hint, name, action }): Operation => ({
          id: `to new ${id}`,
          label,
          hint,
          action: { ...action, ...to(name) },
          fails: locked ?? foresee.errored(stream),
          uses: "highWaterMark",
        })),
      ],
    },
  ];
}

export function writableOperations(at: Situation, stream: NodeId, on: string, via: string = ""): Operation[] {
  const { outline, foresee, replay, paths } = at;
  const locked = foresee.lock(stream);
  const writer = outline.fresh("writer");
  const { holder } = replay.state(stream);
  const holderPath = paths.get(holder);
  // Only a writer can write, so one is taken if need be.
  const writes = sending(at, stream, "write", (call): Pick<Operation, "action" | "fails"> => {
    if (holderPath) return { action: { call: `${holderPath}.${call}`, async: true }, fails: foresee.ended(stream) };
    if (locked) return { action: { call: `${on}${via}.getWriter().${call}` }, fails: locked };
    const setup = [`const ${writer} = ${on}${via}.getWriter();`];
    return { action: { setup, call: `${writer}.${call}`, async: true }, fails: foresee.ended(stream) };
  });
  return [
    method(on, `${via}.getWriter()`, { binds: writer }, locked),
    ...writes.map((write) => ({ ...write, label: `${holderPath ?? writer}${write.label}` })),
    method(on, `${via}.close()`, { async: true }, locked ?? foresee.ended(stream)),
    { ...method(on, `${via}.abort${REASON}`, { async: true }, locked), label: `${via}.abort()` },
  ];
}

export function readerOperations({ replay, foresee }: Situation, reader: NodeId, on: string): Operation[] {
  const fails = foresee.released(reader) ?? foresee.errored(streamOf(replay, reader));
  const read = replay.trace.nodes[reader].bytes ? ".read(new Uint8Array(16))" : ".read()";
  return [
    method(on, read, { async: true, prints: true }, fails),
    method(on, ".releaseLock()"),
    { ...method(on, `.cancel${REASON}`, { async: true }, fails), label: ".cancel()" },
  ];
}

export function writerOperations(at: Situation, writer: NodeId, on: string): Operation[] {
  const stream = streamOf(at.replay, writer);
  const released = at.foresee.released(writer);
  const fails = released ?? at.foresee.ended(stream);
  return [
    ...sending(at, stream, "write", (call) => ({ action: { call: `${on}.${call}`, async: true }, fails })),
    method(on, ".close()", { async: true }, fails),
    { ...method(on, `.abort${REASON}`, { async: true }, released), label: ".abort()" },
    method(on, ".releaseLock()"),
  ];
}

/** What the source of a readable can do, if the program has kept its controller. */
export function controllerOperations(at: Situation, stream: NodeId): Operation[] {
  const on = at.controllers.get(stream);
  if (!on) return [];
  const fails = at.foresee.ended(stream);
  const [text, bytes] = sending(at, stream, "enqueue", (call) => ({ action: { call: `${on}.${call}` }, fails }));
  if (at.replay.trace.nodes[stream].bytes) text.fails ??= "a byte stream takes only bytes";
  const all = [
    text,
    bytes,
    method(on, ".close()", {}, fails),
    { ...method(on, '.error(new Error("source broke"))'), label: ".error()" },
  ];
  return all.map((operation) => ({ ...operation, id: `controller${operation.id}`, label: on + operation.label }));
}

const HELD_CALLBACKS = [
  Callback.Start,
  Callback.Pull,
  Callback.Transform,
  Callback.Write,
  Callback.Flush,
  Callback.Close,
];

/** Lets a callback of a source, transform or sink return, where the program has kept the means to. */
export function heldCallbackOperations({ replay, outline }: Situation, actor: NodeId): Operation[] {
  const { sites, nodes } = replay.trace;
  if (!nodes[actor].userDriven) return [];
  const { pendingCallbacks } = replay.state(actor);
  return HELD_CALLBACKS.flatMap((callback) => {
    const name = nameIn(Callback, callback).toLowerCase();
    const resolver = outline.resolverOf(sites[nodes[actor].site], name);
    if (!resolver) return [];
    const operation = { id: `finish ${name}`, label: `Let ${name}() return` };
    return pendingCallbacks & (1 << callback)
      ? {
          ...operation,
          action: { call: `${resolver}()` },
          hint: `${name}() is pending, and is not called again until it returns.`,
        }
      : { ...operation, hint: `No ${name}() is pending.` };
  });
}

export function sideOf({ replay }: Situation, transform: NodeId, kind: "readable" | "writable"): NodeId {
  return Math.max(
    0,
    replay.trace.nodes.findIndex((info) => info.owner === transform && info.kind === kind),
  );
}

/** A call that sends the next chunk as text, and one that sends it as bytes. */
function sending(
  { replay, settings }: Situation,
  stream: NodeId,
  name: string,
  rest: (call: string) => Pick<Operation, "action" | "fails">,
): Operation[] {
  const text = JSON.stringify(settings.chunk || `chunk ${replay.state(stream).received + 1}`);
  return [
    { id: `.${name} text`, label: `.${name}(${excerpt(text)})`, uses: "chunk", ...rest(`${name}(${text})`) },
    {
      id: `.${name} bytes`,
      label: `.${name}(bytes)`,
      uses: "chunk",
      ...rest(`${name}(new TextEncoder().encode(${text}))`),
    },
  ];
}
