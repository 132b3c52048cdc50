import type { AnyNode } from "acorn";
import { chooseKind, inWords, isTested } from "./choose-kind";
import type { Chunks } from "./chunks";
import { block, Helpers, list, object, quote } from "./helpers";
import { traitsOf, type Kind } from "./kinds";
import { resultOf } from "./results";
import { comparedStrings, isEnding, SAMPLES, streamOf, TURNS } from "./samples";
import type { Snippet } from "./snippet";
import { isFunction, nameOf, returnedBy, type Callable } from "./syntax";
import { listenerAt, Use, type Listener } from "./use";

interface Setting {
  canAwait: boolean;
  turn: number;
  /** True for the value that tells a loop to stop. */
  isLast: boolean;
  depth: number;
}

const AT_TOP_LEVEL: Setting = { canAwait: true, turn: 0, isLast: false, depth: 0 };
const DEEPEST = 16;
const DEEPEST_DATA = 5;
/** Recursive code can use a value in endless ways, so the writing of one stand-in is cut off. */
const MOST_VALUES = 150;
const PRIMITIVES: Kind[] = ["url", "path", "text", "number", "flag", "format", "encoding"];
const LISTENING = ["on", "once", "addEventListener"];
const CALLBACK_NAME = /^(cb|callback|resolve|fulfill?|done)$/;
const FAILURE = /error|abort|fail|timeout/i;
const LAST_EVENT = /^(end|close|finish|done|complete|exit)/i;
const REPEATED_EVENT = /data|message|chunk|line|progress|token|text/i;

/** Writes JavaScript for values that a program lacks, from what it does with them. */
export class StandIns {
  readonly helpers: Helpers;
  readonly #snippet: Snippet;
  #written = 0;

  constructor(snippet: Snippet) {
    this.#snippet = snippet;
    this.helpers = new Helpers(snippet);
  }

  /** An expression for the top level. */
  value(use: Use, canAwait: boolean = true): string {
    this.#written = 0;
    return this.#value(use, { ...AT_TOP_LEVEL, canAwait });
  }

  /** An object with some of a use's members. */
  members(use: Use, names: string[]): string {
    return object(names.map((name) => [name, this.value(use.member(name), false)]));
  }

  /** The arguments for a call of one of the program's functions. `given` may know a variable that fits. */
  argumentsFor(callback: Callable | undefined, given?: (use: Use) => string | undefined): string[] {
    return requiredParameters(callback).map((parameter) => {
      const use = new Use(this.#snippet, [parameter]);
      return given?.(use) ?? this.value(use);
    });
  }

  /** Plain data, as JSON would hold it, with the fields that are used. */
  data(use: Use, turn: number = 0, depth: number = 0): string {
    const kind = chooseKind(use);
    const fields = use.members.filter((name) => use.member(name).calls.length === 0 && name !== "length");
    if (depth > DEEPEST_DATA) return "null";
    if (kind === "list" || use.element.places.size > 0) {
      return list(TURNS.slice(0, depth < 2 ? 3 : 1).map((next) => this.data(use.element, next, depth + 1)));
    }
    if (fields.length > 0) return object(fields.map((name) => [name, this.data(use.member(name), turn, depth + 1)]));
    const order = { use, helpers: this.helpers, canAwait: false, turn, inner: () => "null" };
    return SAMPLES[kind && PRIMITIVES.includes(kind) ? kind : "text"](order);
  }

  stream(chunks: Chunks | undefined): string {
    this.#written = 0;
    const inner = (use: Use, turn: number): string => this.#value(use, { ...AT_TOP_LEVEL, turn });
    return streamOf(chunks, { helpers: this.helpers, inner });
  }

  #value(use: Use, setting: Setting): string {
    if (setting.depth > DEEPEST || ++this.#written > MOST_VALUES) return "undefined";
    const value = this.#settled(use, { ...setting, depth: setting.depth + 1 });
    return use.isPromise && use.calls.length === 0 ? `Promise.resolve(${value})` : value;
  }

  #settled(use: Use, setting: Setting): string {
    const isExtended = use.parents().some(([parent, place]) => Object(parent).superClass === place);
    if (isExtended) return "class {}";
    if (use.calls.length > 0 || isGivenAsCallback(use)) {
      const statics = use.members.filter((name) => !(name in Function.prototype));
      return this.#extended(this.#function(use, setting), use, statics, setting);
    }
    const kind = chooseKind(use);
    if (setting.isLast && isTested(use)) return kind === "number" ? "0" : kind === "flag" ? `${isEnding(use)}` : "null";
    if (setting.isLast && isTestedForEmptiness(use)) return kind === "bytes" ? "new Uint8Array()" : '""';
    if (!kind) return this.#built(use, setting);
    const inner = (part: Use, turn: number): string => this.#value(part, { ...setting, turn });
    const sample = SAMPLES[kind]({ use, helpers: this.helpers, ...setting, inner });
    const lacking = use.members.filter((name) => !traitsOf(kind).members.has(name));
    if (PRIMITIVES.includes(kind) || kind === "list" || kind === "bytes") return sample;
    return this.#extended(sample, use, lacking, setting);
  }

  #extended(value: string, use: Use, names: string[], setting: Setting): string {
    if (names.length === 0) return value;
    const members = this.#object(use, names, setting);
    return value === "{}" ? members : `Object.assign(${value}, ${members})`;
  }

  #object(use: Use, names: string[], setting: Setting): string {
    return object(names.map((name) => [name, this.#value(use.member(name), setting)]));
  }

  /** A value of no known kind: an object with the members that are used, which sends the events that are listened for. */
  #built(use: Use, setting: Setting): string {
    const { listeners, membersSet } = use;
    const members = use.members.filter((name) => !LISTENING.includes(name));
    const sends = listeners.length > 0 || members.length < use.members.length;
    const isTextLike = members.every(
      (name) => traitsOf("text").members.has(name) && !use.member(name).result.isAwaited,
    );
    if (isTextLike && !sends && membersSet.length === 0) {
      if (/^(err|error|e)$/.test(use.names[0])) return "null";
      return quote(comparedStrings(use)[0] ?? this.helpers.lines[setting.turn].trim());
    }
    const looped = members.find((name) => keepsLoopGoing(use.member(name)));
    const steady = this.#object(
      use,
      members.filter((name) => name !== looped),
      setting,
    );
    const target = looped ? this.#forOneRound(steady, looped, use.member(looped), setting) : steady;
    return sends ? this.helpers.call("sending", this.#events(listeners, setting), target) : target;
  }

  /** Adds a member that is there for one round of the loop that tests it, as in `while (port.readable)`. */
  #forOneRound(target: string, name: string, use: Use, setting: Setting): string {
    const reads = [...use.places].filter((place) => place.type === "MemberExpression").length;
    const values = Array.from({ length: reads - 1 }, () => this.#value(use, setting));
    const getter = this.helpers.call("inTurn", "true", ...values, "null");
    return `Object.defineProperty(${target}, ${quote(name)}, { get: ${getter} })`;
  }

  #events(listeners: Listener[], setting: Setting): string {
    const rank = ({ type }: Listener): number => (LAST_EVENT.test(type) ? 2 : REPEATED_EVENT.test(type) ? 1 : 0);
    const distinct = new Map(listeners.filter(({ type }) => !FAILURE.test(type)).map((one) => [one.type, one]));
    const events = [...distinct.values()]
      .sort((one, other) => rank(one) - rank(other))
      .flatMap((listener) =>
        (rank(listener) === 1 ? TURNS : [0]).map((turn) =>
          list([quote(listener.type), ...this.#argumentsOf([listener.callback], { ...setting, turn })]),
        ),
      );
    return list(events);
  }

  /** Arguments that suit every one of these functions. */
  #argumentsOf(callbacks: (AnyNode | undefined)[], setting: Setting): string[] {
    const lists = callbacks.map((callback) => requiredParameters(this.#snippet.functionOf(callback)));
    return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, index) => {
      const parameters = lists.flatMap((parameters) => parameters[index] ?? []);
      return this.#value(new Use(this.#snippet, parameters), setting);
    });
  }

  #function(use: Use, setting: Setting): string {
    const { result, calls } = use;
    const name = use.names[0] ?? "callback";
    if (/^(sleep|delay|wait|pause|timeout)$/.test(name) && result.isAwaited) {
      return "(ms = 100) => new Promise((resolve) => setTimeout(resolve, ms))";
    }
    if (name === "transform" && calls.length === 0) return "(chunk, controller) => controller.enqueue(chunk)";
    // As in `await stream.finalMessage()`, which has to wait for the events of that stream.
    if (/^(final|done|finished|complete)/.test(name) && result.isAwaited && !isUsed(result)) {
      return "() => new Promise((resolve) => setTimeout(resolve, 1000))";
    }
    const inSyncCode = { ...setting, canAwait: false };
    if (calls.some(({ type }) => type === "NewExpression")) {
      const isPair = /Stream$/.test(name) && result.members.toSorted().join() === "readable,writable";
      return `function () ${block([`return ${isPair ? "new TransformStream()" : this.#settled(result, inSyncCode)};`])}`;
    }
    if (this.#isAskedUntilItEnds(use)) {
      const answers = TURNS.map((turn) => this.#value(result, { ...inSyncCode, turn }));
      return this.helpers.call("inTurn", ...answers, this.#value(result, { ...inSyncCode, isLast: true }));
    }

    const isResultUsed = isUsed(result);
    if (isResultUsed && passesOn(use)) return `${result.isPromise ? "async " : ""}(value) => value`;
    const wrapped = calls[0]?.arguments.findIndex((node) => isFunction(node) && returnedBy(node).length > 0) ?? -1;
    if (
      isResultUsed &&
      wrapped !== -1 &&
      result.calls.length === 0 &&
      (result.isAwaited || result.members.length === 0)
    ) {
      return `(...values) => values[${wrapped}](${this.#argumentsOf(
        calls.map((call) => call.arguments[wrapped]),
        inSyncCode,
      ).join(", ")})`;
    }
    const { parameters, statements } = this.#workOnArguments(use, inSyncCode, isResultUsed);
    const isAsync = result.isAwaited || result.isPromise || (statements.length > 0 && !isResultUsed);
    const start = isAsync ? "async " : "";
    if (!isResultUsed && statements.length === 0)
      return `${start}(...values) => console.log(${quote(name)}, ...values)`;
    const value = isResultUsed ? this.#settled(result, { ...setting, canAwait: isAsync }) : undefined;
    if (statements.length === 0) return `${start}() => ${value?.startsWith("{") ? `(${value})` : value}`;
    return `${start}(${parameters.join(", ")}) => ${block([...statements, ...(value ? [`return ${value};`] : [])])}`;
  }

  /** A stand-in reads a stream that it is handed, and calls a function that it is handed. */
  #workOnArguments(use: Use, setting: Setting, isResultUsed: boolean): { parameters: string[]; statements: string[] } {
    const snippet = this.#snippet;
    const canAwait = !isResultUsed || use.result.isAwaited || use.result.isPromise;
    const label = quote(use.names[0] ?? "callback");
    const parameters: string[] = [];
    const statements = (use.calls[0]?.arguments ?? []).flatMap((argument, index) => {
      const [kind, suffix] = [resultOf(snippet, argument), index === 0 ? "" : index + 1];
      const take = (name: string, statement: (name: string) => string): string[] => {
        parameters[index] = `${name}${suffix}`;
        return [statement(parameters[index])];
      };
      if (snippet.functionOf(argument) || CALLBACK_NAME.test(nameOf(argument))) {
        const values = this.#argumentsOf(
          use.calls.map((call) => call.arguments[index]),
          setting,
        ).join(", ");
        return take("callback", (callback) => `setTimeout(() => ${callback}?.(${values}), 100);`);
      }
      if (!canAwait || (kind !== "readable" && kind !== "response")) return [];
      const chunks = (name: string): string => (kind === "response" ? `(await ${name})?.body ?? []` : name);
      const name = kind === "response" ? kind : "stream";
      return take(name, (given) => `for await (const chunk of ${chunks(given)}) console.log(${label}, chunk);`);
    });
    return { parameters: Array.from(parameters, (name, index) => name ?? `_${index + 1}`), statements };
  }

  /** Whether the program calls this again and again until the answer says that there is no more. */
  #isAskedUntilItEnds({ calls, result }: Use): boolean {
    const repeats = (node: AnyNode): boolean => {
      if (/^(While|DoWhile|For)Statement$/.test(node.type) || /^_?(pull|read)$/.test(nameOf(node))) return true;
      const reads = isFunction(node) ? this.#snippet.bindingOf(node.id)?.reads : undefined;
      return reads?.some(({ start }) => start > node.start && start < node.end) ?? false;
    };
    const isChecked = [result, ...result.members.map((name) => result.member(name))].some(
      (use) => isTested(use) || isTestedForEmptiness(use),
    );
    return isChecked && calls.some((call) => this.#snippet.ancestorsOf(call).some(repeats));
  }
}

function keepsLoopGoing(use: Use): boolean {
  return use.parents().some(([parent, place]) => parent.type === "WhileStatement" && parent.test === place);
}

function isTestedForEmptiness(use: Use): boolean {
  return isTested(use.member("length")) || isTested(use.member("byteLength"));
}

function requiredParameters(callback: Callable | undefined): AnyNode[] {
  const parameters = (callback?.params ?? []).map((node) => (node.type === "RestElement" ? undefined : node));
  const count = parameters.findLastIndex((node) => node && node.type !== "AssignmentPattern") + 1;
  return parameters.slice(0, count).filter((node) => node !== undefined);
}

function isGivenAsCallback(use: Use): boolean {
  if (/^(cb|callback)$/.test(use.names[0])) return true;
  return use.parents().some(([parent, place]) => {
    if (parent.type === "BinaryExpression") return parent.operator === "instanceof" && parent.right === place;
    if (parent.type === "AssignmentExpression")
      return parent.right === place && listenerAt(use.snippet, parent.left) !== undefined;
    if (parent.type === "Property")
      return /^(start|pull|cancel|write|close|abort|transform|flush)$/.test(nameOf(parent));
    if (parent.type !== "CallExpression") return false;
    const [name, index] = [nameOf(parent.callee), parent.arguments.indexOf(place as never)];
    if (/^(addEventListener|on|once)$/.test(name)) return index === 1;
    return /^(then|catch|finally|forEach|map|setTimeout|setInterval)$/.test(name) && index === 0;
  });
}

/** Whether a result goes anywhere but to an `await`, a `then()` or out of a function. */
function isUsed(result: Use): boolean {
  const carriers = /^(AwaitExpression|ExpressionStatement|ChainExpression|ReturnStatement|ArrowFunctionExpression)$/;
  return result
    .parents()
    .some(([parent]) => !carriers.test(parent.type) && !/^(then|catch|finally)$/.test(nameOf(parent)));
}

/** Whether a function seems to make something of its argument, with no sign of what. The argument then does best. */
function passesOn({ calls, result, names, snippet }: Use): boolean {
  const given = calls[0]?.arguments[0];
  if (calls[0]?.arguments.some((argument) => snippet.functionOf(argument))) return false;
  if (!given || /^(get|create|make|open|load|read|fetch|generate)\b/.test(inWords(names[0] ?? ""))) return false;
  const kind = chooseKind(result);
  const isBody = /^(readable|response)$/.test(resultOf(snippet, given) ?? "");
  return kind ? isBody && resultOf(snippet, given) === kind : result.members.length === 0 && !isBody;
}
