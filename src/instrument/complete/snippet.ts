import { parse, type AnyNode, type Identifier, type Program } from "acorn";
import { analyze, type Scope, type Variable } from "eslint-scope";
import { parseProgram } from "../parse";
import { stripTypes } from "../strip-types";
import { childrenOf, isCall, isClass, isFunction, methodsOf, nameOf, nodesIn, type Callable } from "./syntax";

/** A name that the program declares, or one that it only uses. */
export interface Binding {
  name: string;
  /** Where it is declared. A free name has no such place. */
  declaration?: Identifier;
  reads: Identifier[];
  /** Where it is given a value, by its declaration or by `=`. */
  writes: Identifier[];
}

const MOST_STEPS = 12;

/** A program's syntax tree, with what each name in it refers to. */
export class Snippet {
  /** As it was pasted, with any types. */
  readonly source: string;
  /** JavaScript, on the same lines. */
  readonly code: string;
  readonly tree: Program;
  readonly nodes: AnyNode[];
  readonly topLevel: Binding[];
  readonly free = new Map<string, Binding>();
  readonly #parents = new Map<AnyNode, AnyNode>();
  readonly #bindings = new Map<AnyNode, Binding>();
  readonly #scopes = new Map<AnyNode, Scope>();

  /** Throws a SourceError if the source is no program. */
  constructor(source: string) {
    this.source = source;
    this.code = parseProgram(source, stripTypes).code;
    const grammar = { ecmaVersion: "latest", sourceType: "module", allowReturnOutsideFunction: true } as const;
    this.tree = parse(this.code, { ...grammar, ranges: true, locations: true });
    this.nodes = nodesIn(this.tree);
    for (const node of this.nodes) for (const child of childrenOf(node)) this.#parents.set(child, node);

    const { scopes } = analyze(this.tree as never, { ecmaVersion: 2026, sourceType: "module", fallback: "iteration" });
    const declared = new Map<Variable, Binding>();
    for (const variable of scopes.flatMap((scope) => scope.variables)) {
      const declaration = variable.identifiers[0] as Identifier | undefined;
      // A class has its name twice: outside its body and inside.
      const known = declaration && this.#bindings.get(declaration);
      const binding = known ?? { name: variable.name, declaration, reads: [], writes: [] };
      declared.set(variable, binding);
      for (const identifier of variable.identifiers) this.#bindings.set(identifier as Identifier, binding);
    }
    for (const reference of scopes.flatMap((scope) => scope.references)) {
      const identifier = reference.identifier as Identifier;
      const binding = declared.get(reference.resolved as Variable) ?? this.#freeBinding(identifier.name);
      (reference.isRead() ? binding.reads : binding.writes).push(identifier);
      this.#bindings.set(identifier, binding);
      this.#scopes.set(identifier, reference.from as Scope);
    }
    this.topLevel = scopes[1].variables.map((variable) => declared.get(variable as Variable)!);
  }

  parentOf(node: AnyNode | undefined): AnyNode | undefined {
    return node && this.#parents.get(node);
  }

  /** Nearest first. */
  ancestorsOf(node: AnyNode): AnyNode[] {
    const ancestors = [];
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) ancestors.push(parent);
    return ancestors;
  }

  bindingOf(node: AnyNode | null | undefined): Binding | undefined {
    return node ? this.#bindings.get(node) : undefined;
  }

  isFree(node: AnyNode | undefined): boolean {
    return node?.type === "Identifier" && this.free.get(node.name) === this.bindingOf(node);
  }

  /** The declared names that can be seen from the place where a name is used. */
  namesVisibleFrom(identifier: Identifier): string[] {
    const names = [];
    for (let scope = this.#scopes.get(identifier) ?? null; scope; scope = scope.upper as Scope | null) {
      names.push(...scope.variables.filter(({ identifiers }) => identifiers.length > 0).map(({ name }) => name));
    }
    return names;
  }

  textOf({ start, end }: AnyNode): string {
    return this.code.slice(start, end);
  }

  /** The function, class or expression that a variable is first given. */
  valueOf({ declaration, writes }: Binding): AnyNode | undefined {
    const owner = this.parentOf(declaration);
    if ((isFunction(owner) || isClass(owner)) && owner.id === declaration) return owner;
    for (const parent of writes.map((write) => this.parentOf(write))) {
      const value = parent?.type === "VariableDeclarator" ? parent.init : Object(parent).right;
      const isPlain = parent?.type === "VariableDeclarator" || parent?.type === "AssignmentExpression";
      if (isPlain && value && value.type !== "Literal") return value;
    }
    return undefined;
  }

  /** What an expression comes to, once variables, `await` and the program's own methods are looked through. */
  resolve(node: AnyNode): AnyNode {
    for (let step = 0; step < MOST_STEPS; step++) {
      const next = this.#lookThrough(node);
      if (!next) break;
      node = next;
    }
    return node;
  }

  /** The program's own function that an expression stands for. For a class it is the constructor. */
  functionOf(node: AnyNode | undefined): Callable | undefined {
    const value = node && this.resolve(node);
    if (isCall(value) && nameOf(value.callee) === "bind") return this.functionOf(Object(value.callee).object);
    return isFunction(value) ? value : methodsOf(isClass(value) ? value : undefined).get("constructor");
  }

  #lookThrough(node: AnyNode): AnyNode | undefined {
    if (node.type === "AwaitExpression") return node.argument;
    if (node.type === "ChainExpression") return node.expression;
    if (node.type === "MemberExpression") return this.#methodAt(node.object, nameOf(node));
    const binding = this.bindingOf(node);
    return binding && this.valueOf(binding);
  }

  #methodAt(object: AnyNode, name: string): Callable | undefined {
    const isOwner = (node: AnyNode): boolean => methodsOf(node).has(name);
    if (object.type === "ThisExpression") return methodsOf(this.ancestorsOf(object).find(isOwner)).get(name);
    const valueOf = (node: AnyNode): AnyNode | undefined => {
      const binding = this.bindingOf(node);
      return binding && this.valueOf(binding);
    };
    const owner = valueOf(object);
    return methodsOf(owner?.type === "NewExpression" ? valueOf(owner.callee) : owner).get(name);
  }

  #freeBinding(name: string): Binding {
    const binding = this.free.get(name) ?? { name, reads: [], writes: [] };
    this.free.set(name, binding);
    return binding;
  }
}

export function lineOf(node: AnyNode): number {
  return node.loc?.start.line ?? 1;
}
