import { deletingHeaders } from "./header-edits";
import {
  argumentsOf,
  functionAround,
  holdsStatements,
  insert,
  isFunction,
  partsOf,
  pathFrom,
  receiverOf,
  replace,
  statementOf,
} from "./program";
import type { Edit, Node, Program } from "./program";
import type { Repair } from "./repair";

/** The ways in which a repair could be made in this program, the likeliest first. Each is a list of edits. */
export function editsFor(repair: Repair, program: Program): Edit[][] {
  const call = program.callAt(repair.at);
  if (repair.edit === "cancel") return cancelling(program, repair);
  if (repair.edit === "keep-to-view") return keepingToView(program, program.pathTo(repair.at));
  if (repair.edit === "clone-receiver") return cloningReceiver(program, call, program.pathTo(repair.at));
  if (!call) return [];
  switch (repair.edit) {
    case "clone-argument":
      return calling(argumentsOf(call)[repair.index], ".clone()");
    case "copy-argument":
      return calling(argumentsOf(call)[0], ".slice()");
    case "clone-sooner":
      return cloningSooner(program, call);
    case "add-option":
      return addingOption(program, call, repair.option);
    case "await":
      return awaiting(program, call);
    case "wait-until":
      return waitingUntil(program, call);
    case "pass-error":
      return passingError(program, call, repair.method);
    case "delete-headers":
      return deletingHeaders(program, call, repair.headers);
  }
}

function calling(value: Node | undefined, method: string): Edit[][] {
  return value && /^(VariableName|MemberExpression|CallExpression)$/.test(value.name)
    ? [[insert(value.to, method)]]
    : [];
}

/** `x.text()` and `x.body.getReader()` get the clone after `x`, and so does the `x.body` of a `for await`. */
function cloningReceiver(program: Program, call: Node | undefined, path: Node[]): Edit[][] {
  const used = call
    ? receiverOf(call)
    : partsOf(path.find(({ name }) => name === "ForStatement")?.getChild("ForOfSpec")).at(-1);
  const isBody = used?.name === "MemberExpression" && program.textOf(used).endsWith(".body");
  return calling(isBody ? (used.firstChild ?? undefined) : used, ".clone()");
}

function cloningSooner(program: Program, call: Node): Edit[][] {
  const receiver = receiverOf(call);
  if (!receiver) return [];
  const [original, copy] = [program.textOf(receiver), program.freshName("copy")];
  const line = `const ${copy} = ${original}.clone()`;
  const declares = (node: Node | null): boolean =>
    node?.getChildren("VariableDefinition").some((name) => program.textOf(name) === original.split(".")[0]) ?? false;
  for (const statement of pathFrom(call).filter(({ parent }) => holdsStatements(parent))) {
    const statements = partsOf(statement.parent);
    const declaration = statements.find(declares);
    if (!declaration && !declares(statement.parent?.parent?.getChild("ParamList") ?? null)) continue;
    const earliest = declaration ? program.after(declaration, line) : program.before(statements[0], line);
    return [program.before(statement, line), earliest].map((edits) => [...edits, replace(call, copy)]);
  }
  return [];
}

function addingOption(program: Program, call: Node, option: string): Edit[][] {
  const [first, options] = argumentsOf(call);
  if (!first) return [];
  if (!options) return [[insert(first.to, `, { ${option} }`)]];
  if (options.name === "ObjectExpression") return [program.addProperty(options, option)];
  return [[replace(options, `{ ...${program.textOf(options)}, ${option} }`)]];
}

function awaiting(program: Program, call: Node): Edit[][] {
  let whole = call;
  const isChained = ({ parent }: Node): boolean =>
    /^(then|catch|finally)$/.test(parent?.parent ? program.calledName(parent.parent) : "") &&
    parent?.name === "MemberExpression";
  while (isChained(whole)) whole = whole.parent?.parent ?? whole;
  if (whole.parent?.name === "AwaitExpression") return [];
  const isOperand = /^(Binary|Member|Conditional)Expression$/.test(whole.parent?.name ?? "");
  const edits = isOperand ? [insert(whole.from, "(await "), insert(whole.to, ")")] : [insert(whole.from, "await ")];
  const owner = functionAround(call);
  if (!owner || program.canAwait(call)) return [edits];
  return [[insert((owner.getChild("PropertyDefinition") ?? owner).from, "async "), ...edits]];
}

/** Tries each dropped promise from the call outward. Those inside the one that is handed over are then returned. */
function waitingUntil(program: Program, call: Node): Edit[][] {
  const event = eventAround(program, call);
  const ways: Edit[][] = [];
  const returns: Edit[] = [];
  for (const statement of pathFrom(call).filter(({ name }) => name === "ExpressionStatement")) {
    const work = statement.firstChild;
    if (!event || statement.from < event.handler.from || work?.name !== "CallExpression") continue;
    if (/^(respondWith|waitUntil)$/.test(program.calledName(work))) break;
    ways.push([insert(work.from, `${event.name}.waitUntil(`), ...returns, insert(work.to, ")")]);
    if (partsOf(statement.parent).at(-1)?.from === statement.from) returns.push(insert(work.from, "return "));
  }
  return ways;
}

/** The parameter round a node on which waitUntil() can be called: a worker's event, or a server's context. */
function eventAround(program: Program, node: Node): { name: string; handler: Node } | undefined {
  for (const handler of pathFrom(node).filter(isFunction)) {
    const names =
      handler
        .getChild("ParamList")
        ?.getChildren("VariableDefinition")
        .map((name) => program.textOf(name)) ?? [];
    const members = program
      .find(({ name }) => name === "MemberExpression", handler)
      .map((member) => program.textOf(member));
    const isFetchMethod = program.textOf(handler.getChild("PropertyDefinition") ?? handler) === "fetch";
    const listener = handler.parent?.parent;
    const isListener = listener && program.calledName(listener) === "addEventListener";
    const used = names.find((name) => members.includes(`${name}.respondWith`) || members.includes(`${name}.waitUntil`));
    const name = used ?? (isFetchMethod ? names[2] : isListener ? names[0] : undefined);
    if (name) return { name, handler };
  }
  return undefined;
}

function cancelling(program: Program, { at, variable, through }: Extract<Repair, { edit: "cancel" }>): Edit[][] {
  const statement = statementOf(program.pathTo(at)[0]);
  if (!statement) return [];
  const line = `${program.canAwait(statement) ? "await " : ""}${variable}${through === "body" ? ".body?" : ""}.cancel()`;
  return [statement.name === "VariableDeclaration" ? program.after(statement, line) : program.before(statement, line)];
}

function passingError(program: Program, call: Node, method: string): Edit[][] {
  const receiver = receiverOf(call);
  const catcher = pathFrom(call).find((node) => node.name === "CatchClause" || isFunction(node));
  if (!receiver || !catcher) return [];
  const parameters = catcher.getChild("ParamList");
  if (parameters && program.calledName(catcher.parent?.parent ?? catcher) !== "catch") return [];
  const bound = (parameters ?? catcher).getChild("VariableDefinition");
  const error = bound ? program.textOf(bound) : "error";
  const binding = parameters ? replace(parameters, `(${error})`) : insert(catcher.from + "catch".length, ` (${error})`);
  return [[...(bound ? [] : [binding]), replace(call, `${program.textOf(receiver)}.${method}(${error})`)]];
}

function keepingToView(program: Program, path: Node[]): Edit[][] {
  const member = path.find((node) => node.name === "MemberExpression" && program.textOf(node).endsWith(".buffer"));
  if (!member?.firstChild) return [];
  const view = program.textOf(member.firstChild);
  const user = member.parent?.name === "ArgList" ? member.parent.parent : undefined;
  const name = user ? program.calledName(user) || program.textOf(user.getChild("VariableName") ?? user) : "";
  if (/^(DataView|Uint8Array|from)$/.test(name))
    return [[insert(member.to, `, ${view}.byteOffset, ${view}.byteLength`)]];
  return [[replace(member, /^(Response|decode|digest)$/.test(name) ? view : `${view}.slice().buffer`)]];
}
