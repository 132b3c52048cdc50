import type { AnyNode, AssignmentExpression, Pattern, Property, PropertyDefinition, VariableDeclarator } from "acorn";
import { HOOKS } from "../trace/places";
import { withoutParentheses, type Rewriter } from "./rewriter";

/** These never give one of the engine's objects. Wrapping a function would also cost it its inferred name. */
const NEVER_A_NODE =
  /^(Literal|TemplateLiteral|(Array|Object|Function|ArrowFunction|Class|Unary|Binary|Update)Expression)$/;
const LONGEST_PATH = 24;

export function nameDeclared(rewriter: Rewriter, { id, init, end }: VariableDeclarator): void {
  if (!init) return;
  if (id.type === "Identifier") return nameValue(rewriter, init, id.name);
  // One more declarator, which declares nothing, sees the variables just after they are bound.
  rewriter.insert(end, `,{}=(${namingCalls([id], "name")}0)`);
}

export function nameAssigned(rewriter: Rewriter, assignment: AssignmentExpression): void {
  if (!["=", "||=", "&&=", "??="].includes(assignment.operator)) return;
  const target = withoutParentheses(assignment.left);
  if (target.type === "ArrayPattern" || target.type === "ObjectPattern") {
    return rewriter.wrap(assignment, `${HOOKS}.first(`, `,(${namingCalls([target], "name")}0))`);
  }
  if (target.type === "Identifier") return nameValue(rewriter, assignment.right, target.name);
  if (target.type !== "MemberExpression" || target.computed) return;
  const path = rewriter.textOf(target);
  const isShort = path.length <= LONGEST_PATH && /^[\w$.#]+$/.test(path);
  nameValue(rewriter, assignment.right, isShort ? path : rewriter.textOf(target.property));
}

export function nameField(rewriter: Rewriter, field: PropertyDefinition): void {
  if (!field.value || field.computed) return;
  nameValue(rewriter, field.value, `${field.static ? "" : "this."}${rewriter.textOf(field.key)}`);
}

/** A key names what is made for it, but only as weakly as a parameter does. */
export function nameProperty(rewriter: Rewriter, { key, value, computed }: Property): void {
  const isMadeHere = /^(New|Call|Await)Expression$/.test(withoutParentheses(value).type);
  if (isMadeHere && !computed && key.type === "Identifier") rewriter.pass(value, "parameter", key.name);
}

/** A call for each variable that the patterns bind, each followed by a comma. */
export function namingCalls(patterns: Pattern[], method: "name" | "parameter"): string {
  return patterns
    .flatMap(boundNames)
    .map((name) => `${HOOKS}.${method}(${name},${JSON.stringify(name)}),`)
    .join("");
}

function nameValue(rewriter: Rewriter, value: AnyNode, name: string): void {
  if (!NEVER_A_NODE.test(withoutParentheses(value).type)) rewriter.pass(value, "name", name);
}

export function boundNames(pattern: AnyNode | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "ObjectPattern":
      return pattern.properties.flatMap((entry) => boundNames(entry.type === "Property" ? entry.value : entry));
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    default:
      return [];
  }
}
