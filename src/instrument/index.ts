import type { AnyNode } from "acorn";
import { fullAncestor } from "acorn-walk";
import type { Site } from "../trace/types";
import { NO_USING } from "../runtime/advice";
import { markCall } from "./calls";
import { guardFunction, guardLoop, markClass, watchCatch } from "./guards";
import { rewriteModuleSyntax } from "./modules";
import { nameAssigned, nameDeclared, nameField, nameProperty } from "./names";
import { parseProgram } from "./parse";
import { PROBE, Rewriter } from "./rewriter";
import { isStrict, ImplicitGlobals } from "./implicit-globals";
import { SourceError } from "./source-error";
import { unwrapProgram } from "./wrapping";

/** What stack traces call the program. */
export const SCRIPT_NAME = "streamscope-program";

export interface PreparedProgram {
  /** A script, on the same lines as the source, whose value is an async function that takes a Probe. */
  script: string;
  places: Site[];
  /** The text that the function or class at a place had before it was prepared. */
  originalText(place: number): string | undefined;
}

/** Throws a SourceError if the program cannot start. */
export function prepareProgram(source: string): PreparedProgram {
  const program = parseProgram(unwrapProgram(source));
  const rewriter = new Rewriter(program);
  const habits = new ImplicitGlobals();
  // The walk reaches a node after its children, which is the order that the rewriter needs.
  fullAncestor(program.tree, (node, _, ancestors) => {
    habits.see(node);
    instrument(rewriter, node, ancestors);
    rewriteModuleSyntax(rewriter, node);
  });
  habits.allow(rewriter);
  const { places, originals } = rewriter;
  const { code } = program;
  // Older service workers call `this.addEventListener()`.
  const binding = isStrict(program.tree) ? "" : ".bind(globalThis)";
  return {
    script: `(async function(${PROBE}){"use strict";${rewriter.toString()}\n})${binding}\n//# sourceURL=${SCRIPT_NAME}`,
    places,
    originalText(place) {
      const range = originals.get(place);
      return range && code.slice(...range);
    },
  };
}

/** Has one node of the tree report to the Probe. */
export function instrument(rewriter: Rewriter, node: AnyNode, ancestors: AnyNode[]): void {
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      return markCall(rewriter, node, ancestors);
    case "AwaitExpression": {
      const place = rewriter.place(node.start, node.end);
      rewriter.pass(node.argument, "awaited", place);
      if (isTopLevel(ancestors)) rewriter.pass(node.argument, "waitAtTopLevel", place);
      return;
    }
    case "YieldExpression":
      if (node.delegate && node.argument) rewriter.pass(node.argument, "pinned", rewriter.place(node.start, node.end));
      return;
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return guardFunction(rewriter, node, ancestors[ancestors.length - 2]);
    case "ClassDeclaration":
    case "ClassExpression":
      return markClass(rewriter, node);
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
      return guardLoop(rewriter, node, isTopLevel(ancestors));
    case "VariableDeclarator":
      return nameDeclared(rewriter, node);
    case "AssignmentExpression":
      nameAssigned(rewriter, node);
      // A setter can print, as an element's does.
      if (node.left.type === "MemberExpression") rewriter.pass(node.right, "at", rewriter.place(node.start, node.end));
      return;
    case "ObjectExpression":
      for (const entry of node.properties) if (entry.type === "Property") nameProperty(rewriter, entry);
      return;
    case "TryStatement":
      return watchCatch(rewriter, node);
    case "PropertyDefinition":
      nameField(rewriter, node);
      return endStatement(rewriter, node);
    case "ThrowStatement":
      rewriter.pass(node.argument, "thrown", rewriter.place(node.start, node.end));
      return endStatement(rewriter, node);
    case "VariableDeclaration":
      if (node.kind.endsWith("using") && !("DisposableStack" in globalThis)) {
        throw new SourceError(NO_USING, rewriter.program.siteAt(node.start, node.end));
      }
      return endStatement(rewriter, node);
    case "ExpressionStatement":
    case "ReturnStatement":
      return endStatement(rewriter, node);
  }
}

/** A statement that now ends in a bracket could run on into the next line. */
function endStatement(rewriter: Rewriter, { end }: AnyNode): void {
  if (rewriter.program.missingSemicolons.delete(end)) rewriter.insert(end, ";");
}

function isTopLevel(ancestors: AnyNode[]): boolean {
  return !ancestors.some(({ type }) => type.includes("Function"));
}
