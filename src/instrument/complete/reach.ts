import type { AnyNode } from "acorn";
import type { Snippet } from "./snippet";
import {
  calleeOf,
  isCall,
  isClass,
  isFunction,
  methodsOf,
  nameOf,
  nodesIn,
  ownNodesOf,
  receiverOf,
  words,
} from "./syntax";

const CONSUMING = words(`read write pipeTo pipe pipeline text json blob bytes arrayBuffer formData cancel put add addAll
  respondWith serve visit resume end toArray fromAsync`);
const STREAMING = words(`fetch Request Response ReadableStream WritableStream TransformStream CompressionStream
  DecompressionStream TextDecoderStream TextEncoderStream caches getReader getWriter pipeThrough pipeTo tee enqueue body
  clone releaseLock read write stream readable writable text json blob arrayBuffer formData respondWith pipe pipeline
  Readable Writable Transform Duplex createReadStream createWriteStream put addAll`);
const ROUTE_HANDLER = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;
const COMMON_JS_EXPORT = /^(module\.)?exports\b/;

/** A function, a class or an object of methods that the top level names. Its code runs only if something uses it. */
export interface Definition {
  /** How added lines refer to it: a variable, or a place such as `module.exports`. */
  name: string;
  reads: AnyNode[];
  value: AnyNode;
}

/** Which of a program's code can run. */
export class Reach {
  readonly nodes = new Set<AnyNode>();
  readonly #snippet: Snippet;
  readonly #definitions = new Map<AnyNode, Definition>();
  readonly #isServer: boolean;

  constructor(snippet: Snippet) {
    this.#snippet = snippet;
    const handlers = handlersOf(snippet);
    this.#isServer = handlers.length > 0;
    const variables = snippet.topLevel
      .filter(({ writes }) => writes.length <= 1)
      .map((binding) => ({ name: binding.name, reads: binding.reads, value: snippet.valueOf(binding) }));
    for (const { name, reads, value } of [...variables, ...commonJsExportsOf(snippet)]) {
      const isDefinition = isFunction(value) || isClass(value) || methodsOf(value).size > 0;
      if (value && isDefinition) this.#definitions.set(value, { name, reads, value });
    }
    for (const root of [snippet.tree, ...handlers]) this.add(root);
  }

  /** Notes that some code will run, and so will all that it uses. */
  add(root: AnyNode): void {
    for (const node of this.#usedBy(root)) this.nodes.add(node);
  }

  /** The definitions that cannot run, and that no other code names. */
  unused(): Definition[] {
    const isOutside = (node: AnyNode, { start, end }: AnyNode): boolean => node.start < start || node.start >= end;
    return [...this.#definitions.values()].filter(
      ({ reads, value }) =>
        !this.nodes.has(value) && !reads.some((read) => isOutside(read, value) && !this.#isExport(read)),
    );
  }

  /** Whether some code, or any that it uses, deals with streams or bodies. */
  touchesStreams(root: AnyNode): boolean {
    return [...this.#usedBy(root)].some(
      (node) =>
        STREAMING.has(nameOf(node)) ||
        (isFunction(node) && node.generator) ||
        (node.type === "ForOfStatement" && node.await),
    );
  }

  /** The text of some code, and of the definitions that it uses. */
  codeOf(root: AnyNode): string {
    const definitions = [...this.#usedBy(root)].filter((node) => this.#definitions.has(node));
    return [root, ...definitions].map((node) => this.#snippet.textOf(node)).join("\n");
  }

  /** Whether the code that runs reads or writes anything, or serves someone who will. */
  get movesChunks(): boolean {
    const consumes = (node: AnyNode): boolean =>
      node.type === "ForOfStatement"
        ? node.await
        : CONSUMING.has(calleeOf(node)) && !/^(Response|document|classList)$/.test(nameOf(receiverOf(node)));
    return this.#isServer || [...this.nodes].some(consumes);
  }

  /** Whether the top level prints something, as a program does that was written to be run. */
  get prints(): boolean {
    return ownNodesOf(this.#snippet.tree).some((node) => nameOf(receiverOf(node)) === "console");
  }

  /** Whether the top level does nothing but define things. */
  get onlyDefines(): boolean {
    return !ownNodesOf(this.#snippet.tree).some((node) => isCall(node) && this.nodes.has(node));
  }

  #usedBy(root: AnyNode): Set<AnyNode> {
    const used = new Set<AnyNode>();
    const roots = new Set([root]);
    for (const next of roots) {
      for (const node of nodesIn(next, (inner) => !this.#definitions.has(inner))) {
        if (node === next || !this.#definitions.has(node)) used.add(node);
        const binding = this.#snippet.bindingOf(node);
        const value = binding && binding.declaration !== node && this.#snippet.valueOf(binding);
        if (value && this.#definitions.has(value) && !this.#isExport(node)) roots.add(value);
      }
    }
    return used;
  }

  /** To export a function is not to use it. */
  #isExport(name: AnyNode): boolean {
    const snippet = this.#snippet;
    const holder = snippet.ancestorsOf(name).find(({ type }) => type !== "Property" && type !== "ObjectExpression");
    if (holder?.type === "AssignmentExpression") return COMMON_JS_EXPORT.test(snippet.textOf(holder.left));
    return holder?.type === "ExportSpecifier" || holder?.type === "ExportDefaultDeclaration";
  }
}

/** What the top level assigns to `module.exports`, or to a member of it, and names nowhere else. */
function commonJsExportsOf(snippet: Snippet): Definition[] {
  return snippet.tree.body.flatMap((statement) => {
    if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") return [];
    const name = snippet.textOf(statement.expression.left);
    const isOnlyMention = COMMON_JS_EXPORT.test(name) && snippet.code.split(name).length === 2;
    return isOnlyMention ? [{ name, reads: [], value: statement.expression.right }] : [];
  });
}

/** The exports that a simulated client calls: a default with a `fetch`, and `GET`, `POST` and the like. */
export function handlersOf(snippet: Snippet): AnyNode[] {
  return snippet.tree.body.flatMap((node): AnyNode[] => {
    if (node.type === "ExportDefaultDeclaration") {
      const value = snippet.resolve(node.declaration);
      const hasFetch = value.type === "ObjectExpression" && value.properties.some((entry) => nameOf(entry) === "fetch");
      return hasFetch ? [value] : [];
    }
    if (node.type !== "ExportNamedDeclaration") return [];
    const { declaration, specifiers } = node;
    const declared = declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration];
    const exported = [...declared.flatMap((one) => (one ? [{ exported: one.id, local: one.id }] : [])), ...specifiers];
    return exported.flatMap((one) => (ROUTE_HANDLER.test(nameOf(one.exported)) ? [snippet.resolve(one.local)] : []));
  });
}
