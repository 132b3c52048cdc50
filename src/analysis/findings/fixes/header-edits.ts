import {
  argumentsOf,
  functionAround,
  partsOf,
  replace,
  statementOf,
  type Edit,
  type Node,
  type Program,
} from "./program";

/** Takes headers out of what a call is given: where the program sets them, or else from a copy of those it passes on. */
export function deletingHeaders(program: Program, call: Node, names: string[]): Edit[][] {
  const options = argumentsOf(call)[1];
  const statement = statementOf(call);
  if (!options) return [];
  const isNamed = (node: Node | null | undefined): boolean =>
    node?.name === "String" &&
    names.some((name) => name.toLowerCase() === program.textOf(node).slice(1, -1).toLowerCase());
  const setsOne = (node: Node): boolean =>
    node.name === "Property"
      ? isNamed(node.firstChild)
      : node.parent?.name === "ExpressionStatement" &&
        /^(set|append)$/.test(program.calledName(node)) &&
        isNamed(argumentsOf(node)[0]);
  const settings = program.find((node) => node.from < call.to && setsOne(node), functionAround(call)).reverse();
  const unset = settings.map((node) =>
    program.remove(node.name === "Property" ? wholeSetting(node) : (node.parent ?? node)),
  );
  if (!statement) return unset;

  const property = partsOf(options).find(
    (part) => part.name === "Property" && program.textOf(part.firstChild ?? part) === "headers",
  );
  const given = property?.lastChild ?? undefined;
  const deletes = (headers: string): string[] => names.map((name) => `${headers}.delete("${name}")`);
  if (given && /^(VariableName|PropertyDefinition)$/.test(given.name))
    return [...unset, program.before(statement, ...deletes(program.textOf(given)))];

  const copy = program.freshName("headers");
  const entry = copy === "headers" ? copy : `headers: ${copy}`;
  const copying = (from: string): Edit[] =>
    program.before(statement, `const ${copy} = new Headers(${from})`, ...deletes(copy));
  if (property && given) return [...unset, [...copying(program.textOf(given)), replace(property, entry)]];
  if (options.name !== "VariableName") return unset;
  const original = program.textOf(options);
  return [...unset, [...copying(`${original}.headers`), replace(options, `{ status: ${original}.status, ${entry} }`)]];
}

/** A header's property, or the whole `headers: { … }` if it is the only one there. */
function wholeSetting(property: Node): Node {
  const outer = property.parent?.parent;
  return outer?.name === "Property" && partsOf(property.parent).length === 1 ? outer : property;
}
