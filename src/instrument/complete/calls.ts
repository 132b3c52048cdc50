import type { AnyNode } from "acorn";
import { chooseKind } from "./choose-kind";
import { chunksTakenBy } from "./chunks";
import type { Draft } from "./draft";
import { block, list, quote } from "./helpers";
import type { Kind } from "./kinds";
import { handlersOf, type Definition } from "./reach";
import { instanceOf, resultOf, resultOfCalling } from "./results";
import { loopsForEver, NODE_STREAM, writesForEver } from "./samples";
import type { Binding, Snippet } from "./snippet";
import { calleeOf, isCall, isClass, isFunction, methodsOf, nameOf, nodesIn, returnedBy, type Callable } from "./syntax";
import type { Use } from "./use";

const PRINTING = '.on("data", console.log).on("error", console.log)';
const MOST_CALLS = 6;
const CHUNKS_OF_ENDLESS_STREAM = 5;

/** Calls the functions and classes that nothing uses, if the program does no work without them. */
export function callUnused(draft: Draft): void {
  const { reach, snippet } = draft;
  if (reach.movesChunks || (reach.prints && reach.touchesStreams(snippet.tree))) return;
  const unused = reach.unused();
  const aboutStreams = unused.filter(({ value }) => reach.touchesStreams(value));
  const chosen = aboutStreams.length === 0 && reach.onlyDefines ? unused : aboutStreams;
  const spare = new Set(unreadVariables(draft));
  for (const definition of chosen.slice(0, MOST_CALLS)) {
    const { name, value } = definition;
    const statements = tryOut(draft, definition, (use) => takeFitting(draft, spare, use));
    if (statements.length === 0) continue;
    reach.add(value);
    draft.below.push(...statements);
    const what = isFunction(value) ? `calls ${name}()` : `uses ${name}`;
    const example = isClass(value) ? `new ${name}(…)` : isFunction(value) ? `await ${name}(…)` : "";
    const advice = example ? `Add a call, such as ${example}.` : "Add a line that uses it.";
    draft.note("never-called", value, `Nothing ${what}, so its code never runs. ${advice}`);
  }
}

/** No added line can refer to a default export that has no name, so all that can be done is to say so. */
export function noteNamelessExport(draft: Draft): void {
  const { snippet, reach } = draft;
  const exported = snippet.tree.body.find((node) => node.type === "ExportDefaultDeclaration");
  if (!exported || reach.prints || handlersOf(snippet).length > 0) return;
  const value = exported.declaration;
  const isNameless = isFunction(value) || isClass(value) ? !value.id : methodsOf(value).size > 0;
  const advice = "Replace “export default” with “const main =”, so that it can be called.";
  if (isNameless)
    draft.note("nameless-export", exported, `The default export has no name, and its code never runs. ${advice}`);
}

/**
 * Reads or feeds the streams that the program makes and then leaves. A whole program may do that on purpose, so there
 * it is done only for a stream whose callbacks would otherwise never run.
 */
export function useLeftovers(draft: Draft): void {
  const { snippet, reach } = draft;
  const isExcerpt = !draft.isEmpty;
  if (!isExcerpt && (reach.movesChunks || reach.prints)) return;
  const addedText = draft.below.join("\n").match(/[\w$]+/g) ?? ([] as string[]);
  for (const binding of unreadVariables(draft).slice(0, MOST_CALLS)) {
    const value = snippet.valueOf(binding);
    const result = resultOf(snippet, binding.declaration);
    if (addedText.includes(binding.name) || !(isExcerpt || waitsForUse(snippet, value))) continue;
    if (!result || !/^(readable|writable|transform|response|node\w+)$/.test(result)) continue;
    // A loop that reads one end of a pair waits for what is written to the other.
    const statements = drive(draft, binding.name, result, value ?? snippet.tree);
    draft.below.splice(result === "writable" ? 0 : draft.below.length, 0, ...statements);
    const message = `Nothing uses ${binding.name}, so no chunk goes through it. Add a line that reads it or writes to it.`;
    draft.note("never-called", binding.declaration!, message);
  }
}

/** Gives work to a reader or a writer that an excerpt only takes or watches, so that its promises settle. */
export function useIdleHolders(draft: Draft): void {
  const { snippet, standIns, write } = draft;
  if (draft.isEmpty) return;
  const free = [...snippet.free.values()].filter(({ name }) => standIns.includes(name));
  for (const { name, reads, declaration } of [...snippet.topLevel, ...free]) {
    const kind = resultOf(snippet, declaration ?? reads[0]);
    const isWatched = (read: AnyNode): boolean => /^(closed|ready|desiredSize)$/.test(nameOf(snippet.parentOf(read)));
    if (!reads.every(isWatched)) continue;
    const value = declaration && snippet.resolve(declaration);
    const view = value && /byob/i.test(snippet.textOf(value)) ? "new Uint8Array(16)" : "";
    if (kind === "reader") draft.below.push(`while (!(await ${name}.read(${view})).done);`);
    if (kind === "writer")
      draft.below.push(`await ${name}.write(${quote(write.helpers.lines[0])});`, `await ${name}.close();`);
  }
}

function waitsForUse(snippet: Snippet, value: AnyNode | undefined): boolean {
  if (isCall(value) && calleeOf(value) === "from") return resultOf(snippet, value.arguments[0]) === "iterator";
  if (!isCall(value) || value.type !== "NewExpression") return false;
  // A source with a queuing strategy is there to show how far its queue fills while nobody reads.
  if (calleeOf(value) === "ReadableStream" && value.arguments.length > 1) return false;
  return [...methodsOf(value.arguments[0]).keys()].some((name) => /^(pull|read|write|transform)$/.test(name));
}

function unreadVariables({ snippet }: Draft): Binding[] {
  const isMade = ({ writes }: Binding): boolean => writes.length > 0;
  return snippet.topLevel.filter((binding) => binding.reads.length === 0 && isMade(binding));
}

/** A variable that the program made and left, if it is the kind of thing that a parameter needs. */
function takeFitting({ snippet }: Draft, spare: Set<Binding>, use: Use): string | undefined {
  const kind = chooseKind(use);
  const fits = (binding: Binding): boolean =>
    binding.name === use.names[0] || (kind !== undefined && resultOf(snippet, binding.declaration) === kind);
  const fitting = [...spare].find(fits);
  if (fitting) spare.delete(fitting);
  return fitting?.name;
}

function tryOut(draft: Draft, { name, value }: Definition, given: (use: Use) => string | undefined): string[] {
  const { snippet, write, reach } = draft;
  const call = (callee: string, callback: Callable): string[] => {
    const result = resultOfCalling(snippet, callback);
    const isSynchronous = callback.generator || (!callback.async && returnsNew(draft, callback));
    const text = `${isSynchronous ? "" : "await "}${callee}(${write.argumentsFor(callback, given).join(", ")})`;
    // Only its sink's failure ends such a function.
    if (callback.async && writesForEver(snippet.textOf(callback))) return [`${text}.catch(console.log);`];
    return result || returnedBy(callback).length > 0 ? drive(draft, text, result, callback) : [`${text};`];
  };
  if (isFunction(value)) return call(name, value);

  const methods = methodsOf(value);
  const constructing = (): string => write.argumentsFor(methods.get("constructor"), given).join(", ");
  const instance = isClass(value) ? `new ${name}(${constructing()})` : name;
  const result = isClass(value) ? instanceOf(snippet, value) : resultOf(snippet, value);
  // Node throws when it is asked to use a stream that has none of these.
  const isSkeleton = result?.startsWith("node") && !/\b_?(read|writev?|transform)\b/.test(snippet.textOf(value));
  if (result && !isSkeleton) return drive(draft, instance, result, value);

  const object = isClass(value) ? write.helpers.unusedName(`sample${name.replace(/[^\w$]/g, "")}`) : name;
  const isWorthCalling = ([key, method]: [string, Callable]): boolean =>
    !/^(constructor$|_)/.test(key) && /^[\w$]+$/.test(key) && reach.touchesStreams(method) && !isCalledIn(value, key);
  const calls = [...methods].filter(isWorthCalling).flatMap(([key, method]) => {
    const isStatic = Object(snippet.parentOf(method)).static;
    return call(`${isStatic ? name : object}.${key}`, method);
  });
  return isClass(value) ? [`const ${object} = ${instance};`, ...calls] : calls;
}

function isCalledIn(owner: AnyNode, method: string): boolean {
  return nodesIn(owner).some(
    (node) => calleeOf(node) === method && Object(node).callee.object?.type === "ThisExpression",
  );
}

function returnsNew({ snippet }: Draft, callback: Callable): boolean {
  const values = returnedBy(callback).map((value) => snippet.resolve(value));
  return values.length > 0 && values.every((value) => value.type === "NewExpression" && calleeOf(value) !== "Promise");
}

/** Statements that put a value to work and read what comes of it. `maker` is the code that made the value. */
function drive(draft: Draft, value: string, result: Kind | undefined, maker: AnyNode): string[] {
  const { snippet, write, reach } = draft;
  const input = (): string => write.stream(chunksTakenBy(snippet, maker));
  const nodeInput = (): string => `${NODE_STREAM}.Readable.from(${list(write.helpers.lines.map(quote))})`;
  const receiver = value.startsWith("await ") ? `(${value})` : value;
  const read = (stream: string, mayBeEndless = false): string[] => {
    const loop = `for await (const chunk of ${stream})`;
    const code = reach.codeOf(maker);
    // Such a source is asked to fill a buffer only by a reader that brings one.
    if (mayBeEndless && code.includes("byobRequest") && !code.includes("autoAllocateChunkSize")) {
      return [`await ${write.helpers.call("readIntoBuffers", stream)};`];
    }
    const ending = mayBeEndless ? endingOf(code) : "ends";
    if (ending === "ends") return [`${loop} console.log(chunk);`];
    // Nothing waits for a stream that goes quiet, or the run would stall on an added line.
    if (ending === "goes quiet" && result === "nodeReadable") return [`${receiver}${PRINTING};`];
    if (ending === "goes quiet" && result !== "response") {
      return [
        `${stream.startsWith("await ") ? `void (${stream})` : stream}.pipeTo(${write.helpers.call("sampleSink", '"reader"')});`,
      ];
    }
    const left = write.helpers.unusedName("chunksLeft");
    const body = block(["console.log(chunk);", `if (--${left} === 0) break;`]);
    return [`let ${left} = ${CHUNKS_OF_ENDLESS_STREAM};`, `${loop} ${body}`];
  };
  switch (result) {
    case "readable":
    case "nodeReadable":
      return read(value, true);
    case "iterator":
      return read(`ReadableStream.from(${value})`, true);
    case "source":
      return read(`new ReadableStream(${value})`, true);
    case "response":
      return read(`${receiver}?.body ?? []`, true);
    case "reader":
      return [`console.log(await ${receiver}.read());`];
    case "transform":
      return read(`${input()}.pipeThrough(${value})`);
    case "transformer":
      return read(`${input()}.pipeThrough(new TransformStream(${value}))`);
    case "writable":
      return [`${input()}.pipeTo(${value}).catch(console.log);`];
    case "sink":
      return [`${input()}.pipeTo(new WritableStream(${value})).catch(console.log);`];
    case "nodeWritable":
      return [`${NODE_STREAM}.pipeline(${nodeInput()}, ${value}, (error) => console.log(error ?? "finished"));`];
    case "nodeDuplex":
      return [`${nodeInput()}.pipe(${value})${PRINTING};`];
    default:
      return [`console.log(${value});`];
  }
}

/** How the stream that some code makes is likely to end. */
function endingOf(code: string): "ends" | "goes on" | "goes quiet" {
  const countsVeryFar = /\b(\d{5,}|\d+(_000)+|1e[4-9])\b/.test(code) && /\b(pull|_?read|yield)\b/.test(code);
  if (countsVeryFar) return "goes on";
  if (/\.close\(|\bpush\(null|\?\s*null\b/.test(code)) return "ends";
  if (/\.enqueue\(|this\.push\(/.test(code)) {
    if (/\b(transform|flush)\b/.test(code)) return "ends";
    return loopsForEver(code) || /\b(pull|_?read|setInterval)\b/.test(code) ? "goes on" : "goes quiet";
  }
  if (/\byield\b/.test(code)) return loopsForEver(code) ? "goes on" : "ends";
  return /new Readable(Stream)?\(\s*[{)]|extends (stream\.)?Readable\b/.test(code) ? "goes quiet" : "ends";
}
