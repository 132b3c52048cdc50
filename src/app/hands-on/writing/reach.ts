import { EventType } from "../../../trace/events";
import { consoleLines, eventCount } from "../../../trace/read";
import type { Replay } from "../../../trace/replay";
import type { NodeId, NodeKind, Trace } from "../../../trace/types";
import type { Outline } from "./outline";

/** Runs a program under the rules in force. */
export type Runner = (source: string) => Promise<Trace>;

/** How a line at the end of a program can name the nodes of its run. */
export interface Reach {
  /** Code such as `copy`, `res.body` or `branches[1]`. */
  paths: Map<NodeId, string>;
  /** The code for a readable's controller, under that readable. */
  controllers: Map<NodeId, string>;
  /** For how many milliseconds the run goes on after its last line, if anything at all happens then. */
  busyFor?: number;
}

/** For each interface, the kind of its node, and a call that makes the trace mention that node, if only to refuse. */
const TOUCHES: Record<string, [kind: NodeKind, call: string]> = {
  ReadableStream: ["readable", "getReader()"],
  WritableStream: ["writable", "getWriter()"],
  Request: ["request", "clone()"],
  Response: ["response", "clone()"],
  ReadableStreamDefaultReader: ["reader", "read()"],
  ReadableStreamBYOBReader: ["reader", "read(new Uint8Array(1))"],
  WritableStreamDefaultWriter: ["writer", "write()"],
  ReadableStreamDefaultController: ["readable", "enqueue()"],
  ReadableByteStreamController: ["readable", "enqueue(new Uint8Array(1))"],
  Cache: ["cache", "keys()"],
};
const MARK = "\u0001reach ";
const MOST_VALUES = 5000;
const DEEPEST = 3;

/**
 * Finds out by a run that nobody sees, since the text cannot tell what a variable ends up holding. Undefined if lines
 * at the end of the program do not run.
 */
export async function findReach(outline: Outline, replay: Replay, run: Runner): Promise<Reach | undefined> {
  const endTime = replay.timeAt(replay.length);
  const survey = await run(outline.append([surveyCode(outline.variables, endTime + 1)]).source);
  const marks = consoleLines(survey).filter(({ text }) => text.trimStart().startsWith(MARK));
  if (marks.length === 0) return undefined;

  const reach: Reach = { paths: new Map(), controllers: new Map() };
  const lastLine = marks[0].event;
  if (lastLine < replay.length) reach.busyFor = endTime - survey.events.time[lastLine];
  marks.forEach(({ text, event }, index) => {
    const [type, path]: string[] = JSON.parse(text.trimStart().slice(MARK.length));
    if (!path) return;
    const [kind] = TOUCHES[type];
    const isWanted = (node: NodeId): boolean => node > 0 && replay.trace.nodes[node]?.kind === kind;
    const node =
      firstMention(survey, event, marks[index + 1]?.event ?? eventCount(survey), isWanted) ??
      onlyNodeNamed(replay, path, kind);
    const found = type.endsWith("Controller") ? reach.controllers : reach.paths;
    if (node && !found.has(node)) found.set(node, path);
  });
  addDerivedPaths(reach.paths, replay);
  return reach;
}

/** Walks the top-level variables and what they hold, shortest paths first. It prints a mark at once, and one before each touch. */
function surveyCode(variables: string[], delay: number): string {
  const touches = Object.entries(TOUCHES).map(([type, [, call]]) => `["${type}", (it) => it.${call}]`);
  const roots = variables.map((name) => `[${JSON.stringify(name)}, () => ${name}, 0]`);
  return `;((queue) => {
  const { console, setTimeout, JSON, Map, Object, Symbol, ArrayBuffer, Uint8Array } = globalThis;
  const touches = new Map([${touches.join()}]);
  const mark = (...found) => console.debug("%s", ${JSON.stringify(MARK)} + JSON.stringify(found));
  const seen = new Map();
  mark();
  setTimeout(() => {
    for (const [path, get, depth] of queue) {
      try {
        const value = get();
        if (typeof value !== "object" || !value || seen.has(value) || ArrayBuffer.isView(value)) continue;
        seen.set(value);
        const add = (step, held) => queue.length < ${MOST_VALUES} && queue.push([path + step, () => held, depth + 1]);
        const type = value[Symbol.toStringTag];
        if (touches.has(type)) {
          mark(type, path);
          touches.get(type)(value);
        } else if (/Stream$/.test(type)) {
          for (const side of ["readable", "writable"]) add("." + side, value[side]);
        } else if (depth < ${DEEPEST}) {
          for (const key of Object.keys(value).slice(0, 200)) {
            const step = /^[a-z_$][\\w$]*$/i.test(key) ? "." + key : "[" + (/^(0|[1-9]\\d*)$/.test(key) ? key : JSON.stringify(key)) + "]";
            add(step, Object.getOwnPropertyDescriptor(value, key).value);
          }
          if (type === "Map") {
            for (const [key, held] of value) if (/string|number/.test(typeof key)) add(".get(" + JSON.stringify(key) + ")", held);
          }
        }
      } catch {}
    }
  }, ${delay});
  })([${roots.join()}]);`;
}

function firstMention(
  { events }: Trace,
  from: number,
  to: number,
  isWanted: (node: NodeId) => boolean,
): NodeId | undefined {
  for (let index = from; index < to; index++) {
    if (events.type[index] === EventType.Create) continue;
    const node = [events.node[index], events.other[index]].find(isWanted);
    if (node) return node;
  }
  return undefined;
}

/** For what leaves no mark when touched: a cache, or a Request or Response with no body. */
function onlyNodeNamed({ trace, graph }: Replay, name: string, kind: NodeKind): NodeId | undefined {
  const named = trace.nodes.flatMap((info, node) =>
    info.kind === kind && graph.variable(node) === name ? [node] : [],
  );
  return named.length === 1 ? named[0] : undefined;
}

function addDerivedPaths(paths: Map<NodeId, string>, replay: Replay): void {
  const { nodes } = replay.trace;
  for (const [node, path] of [...paths]) {
    const { body } = replay.state(node);
    if (body && !paths.has(body)) paths.set(body, `${path}.body`);
  }
  // A transform is reached through its sides, either of which may have a shorter name of its own.
  for (const [node, path] of [...paths]) {
    const { kind, owner = 0 } = nodes[node];
    if (nodes[owner].kind === "transform" && path.endsWith(`.${kind}`))
      paths.set(owner, path.slice(0, -kind.length - 1));
  }
}
