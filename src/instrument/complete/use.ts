import type { AnyNode } from "acorn";
import type { Snippet } from "./snippet";
import { calleeOf, isCall, isFunction, nameOf, stringOf, type Call, type Callable } from "./syntax";

/** A listener that the program gives to something, by `on()`, `addEventListener()` or an `on…` property. */
export interface Listener {
  type: string;
  callback: AnyNode;
}

const LISTENING = /^(addEventListener|addListener|on|once)$/;
const ITERATING = /^(forEach|map|flatMap|filter|some|every|find)$/;

/**
 * Everything that a program does with one value. It starts from the places where the value appears, and follows it
 * through variables, fields, promises, and the parameters and results of the program's own functions.
 */
export class Use {
  readonly snippet: Snippet;
  /** The expressions that have the value, and the patterns that take it apart. */
  readonly places = new Set<AnyNode>();
  /** What the program calls it, nearest first. */
  readonly names: string[];
  isAwaited = false;
  /** True if `then()` or `catch()` is called on it, so that it has to be a promise. */
  isPromise = false;

  constructor(snippet: Snippet, starts: readonly AnyNode[], name?: string) {
    this.snippet = snippet;
    this.names = name ? [name] : [];
    for (const start of starts) this.places.add(start);
    for (const place of this.places) for (const next of this.#goesTo(place)) if (next) this.places.add(next);
  }

  /** What a function does with one of its parameters. */
  static ofParameter(snippet: Snippet, callback: AnyNode | undefined, index: number = 0): Use {
    const parameter = snippet.functionOf(callback)?.params[index];
    return new Use(snippet, parameter ? [parameter] : []);
  }

  /** The members that are read or called. Those that are only set, and a promise's own, are left out. */
  get members(): string[] {
    const names = this.#accesses().flatMap(([name, node]) => (this.#isOnlySet(node) ? [] : [name]));
    return [...new Set(names)].filter((name) => name !== "" && !/^(then|catch|finally)$/.test(name));
  }

  get membersSet(): string[] {
    return this.#accesses().flatMap(([name, node]) => (this.#isOnlySet(node) ? [name] : []));
  }

  member(name: string): Use {
    const nodes = this.#accesses().flatMap(([key, node]) => (key === name ? [node] : []));
    return new Use(this.snippet, nodes, name);
  }

  /** The calls in which the value is what is called. */
  get calls(): Call[] {
    return this.parents().flatMap(([parent, place]) => (isCall(parent) && parent.callee === place ? [parent] : []));
  }

  /** What is done with the results of those calls. The name of a function says something about its result. */
  get result(): Use {
    const result = new Use(this.snippet, this.calls);
    result.names.push(...this.names);
    return result;
  }

  /** What is done with the things in it, if it is a list or is iterated over. */
  get element(): Use {
    const looped = this.parents().flatMap(([parent, place]): AnyNode[] => {
      if (parent.type !== "ForOfStatement" || parent.right !== place) return [];
      return [parent.left.type === "VariableDeclaration" ? parent.left.declarations[0].id : parent.left];
    });
    const indexed = this.#accesses().flatMap(([name, node]) => (name === "" ? [node] : []));
    const visited = this.members
      .filter((name) => ITERATING.test(name))
      .flatMap((name) => this.member(name).calls)
      .flatMap((call) => this.snippet.functionOf(call.arguments[0])?.params.slice(0, 1) ?? []);
    const taken = ["shift", "pop", "at"].flatMap((name) => this.member(name).calls);
    const element = new Use(this.snippet, [...looped, ...indexed, ...visited, ...taken]);
    element.names.push(...this.names.map((name) => name.replace(/(s|_?list)$/i, "")));
    return element;
  }

  get listeners(): Listener[] {
    return this.#accesses().flatMap(([, node]) => listenerAt(this.snippet, node) ?? []);
  }

  /** Each expression that has the value, after the node that it is part of. */
  parents(): [parent: AnyNode, place: AnyNode][] {
    return [...this.places].flatMap((place): [AnyNode, AnyNode][] => {
      const parent = this.snippet.parentOf(place);
      return parent ? [[parent, place]] : [];
    });
  }

  /** The members that are reached, by name. An index has the empty name. */
  #accesses(): [name: string, node: AnyNode][] {
    return this.parents().flatMap(([parent, place]): [string, AnyNode][] => {
      if (place.type === "ArrayPattern") return place.elements.flatMap((item) => (item ? [["", item]] : []));
      if (place.type === "ObjectPattern") {
        return place.properties.flatMap((entry) => (entry.type === "Property" ? [[nameOf(entry), entry.value]] : []));
      }
      return parent.type === "MemberExpression" && parent.object === place ? [[nameOf(parent), parent]] : [];
    });
  }

  #isOnlySet(node: AnyNode): boolean {
    const parent = this.snippet.parentOf(node);
    return parent?.type === "AssignmentExpression" && parent.operator === "=" && parent.left === node;
  }

  #goesTo(place: AnyNode): (AnyNode | null | undefined)[] {
    const binding = this.snippet.bindingOf(place);
    const isNew = binding && !this.names.includes(binding.name);
    if (isNew) this.names.push(binding.name);
    if (place.type === "AssignmentPattern") return [place.left];
    // Every use of a variable is added from the place that sets it, or else from the first that is met.
    const others = binding && (isNew || !binding.reads.includes(place as never)) ? binding.reads : [];
    return [...others, ...this.#passedOn(place)];
  }

  #passedOn(place: AnyNode): (AnyNode | null | undefined)[] {
    const { snippet } = this;
    const parent = snippet.parentOf(place);
    switch (parent?.type) {
      case "AwaitExpression":
        this.isAwaited = true;
        return [parent];
      case "ChainExpression":
      case "LogicalExpression":
        return [parent];
      case "ConditionalExpression":
        return parent.test === place ? [] : [parent];
      case "VariableDeclarator":
        return parent.init === place ? [parent.id] : [];
      case "AssignmentPattern":
        return parent.right === place ? [parent.left] : [];
      case "AssignmentExpression":
        return parent.right === place && parent.operator !== "+=" ? [parent, ...this.#storedIn(parent.left)] : [];
      case "CallExpression":
      case "NewExpression":
        return [snippet.functionOf(parent.callee)?.params[parent.arguments.indexOf(place as never)]];
      case "ReturnStatement":
        return this.#resultsOf(snippet.ancestorsOf(parent).find(isFunction));
      case "ArrowFunctionExpression":
        return parent.body === place ? this.#resultsOf(parent) : [];
      case "MemberExpression":
        return parent.object === place ? this.#afterMethod(snippet.parentOf(parent)) : [];
      default:
        return [];
    }
  }

  #storedIn(target: AnyNode): AnyNode[] {
    if (target.type !== "MemberExpression") return [target];
    const text = this.snippet.textOf(target);
    const isSame = (node: AnyNode): boolean => node.type === target.type && this.snippet.textOf(node) === text;
    return this.snippet.nodes.filter(isSame);
  }

  #resultsOf(callback: Callable | undefined): AnyNode[] {
    const { snippet } = this;
    const isHandedOn = (call: Call): boolean =>
      calleeOf(call) === "then" && snippet.functionOf(call.arguments[0]) === callback;
    const isCalled = (call: Call): boolean => snippet.functionOf(call.callee) === callback;
    return callback ? snippet.nodes.filter((node) => isCall(node) && (isCalled(node) || isHandedOn(node))) : [];
  }

  #afterMethod(call: AnyNode | undefined): (AnyNode | undefined)[] {
    // Node's emitters give themselves back, for chaining.
    if (/^(on|once)$/.test(calleeOf(call))) return [call];
    if (!isCall(call) || !/^(then|catch|finally)$/.test(calleeOf(call))) return [];
    this.isPromise = true;
    return [calleeOf(call) === "then" ? this.snippet.functionOf(call.arguments[0])?.params[0] : call];
  }
}

/** The listener that is given through `access`, if that is something like `a.addEventListener` or `a.onclick`. */
export function listenerAt(snippet: Snippet, access: AnyNode): Listener | undefined {
  const parent = snippet.parentOf(access);
  const name = nameOf(access);
  if (isCall(parent) && parent.callee === access && LISTENING.test(name)) {
    const [type, callback] = [stringOf(parent.arguments[0]), parent.arguments[1]];
    return type && callback && !/^(New|Object)Expression$/.test(callback.type) ? { type, callback } : undefined;
  }
  const isSet = parent?.type === "AssignmentExpression" && parent.left === access && parent.right.type !== "Literal";
  // A variable such as `online` is no handler, unless it is given a function.
  const mayHandle = isSet && (access.type === "MemberExpression" || snippet.functionOf(parent.right));
  return mayHandle && /^on[a-z]{3,}$/.test(name) ? { type: name.slice(2), callback: parent.right } : undefined;
}
