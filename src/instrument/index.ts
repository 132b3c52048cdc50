import { HOOKS } from "../trace/places";
import type { Site } from "../trace/types";
import { guard } from "./guards";
import { ImplicitGlobals, isStrict } from "./implicit-globals";
import { rewriteModuleSyntax, type RefuseImport } from "./modules";
import { parseProgram } from "./parse";
import { rewrite } from "./rewrite";
import { Rewriter } from "./rewriter";
import type { StripTypes } from "./strip-types";
import { unwrapProgram } from "./wrapping";

/** What stack traces call the program. */
export const SCRIPT_NAME = "streamscope-program";

export interface PreparedProgram {
  /** A script, on the same lines as the source, whose value is an async function that takes the hooks. */
  script: string;
  places: Site[];
  /** The text that the function or class at a place had before it was prepared. */
  originalText(place: number): string | undefined;
}

export interface PrepareOptions {
  refuseImport?: RefuseImport;
  /** Without it, the program must be JavaScript. */
  stripTypes?: StripTypes;
}

/** Prepares a program for the sandbox. Throws a SourceError if it cannot start. */
export function prepareProgram(source: string, { refuseImport, stripTypes }: PrepareOptions = {}): PreparedProgram {
  const program = parseProgram(unwrapProgram(source), stripTypes);
  const rewriter = new Rewriter(program);
  const implicitGlobals = new ImplicitGlobals();
  rewrite(rewriter, (node) => {
    implicitGlobals.see(node);
    guard(rewriter, node);
    rewriteModuleSyntax(rewriter, node, refuseImport);
  });
  implicitGlobals.allow(rewriter);
  const { places, originals } = rewriter;
  // Older service workers call `this.addEventListener()`.
  const binding = isStrict(program.tree) ? "" : ".bind(globalThis)";
  return {
    script: `(async function(${HOOKS}){"use strict";${rewriter.toString()}\n})${binding}\n//# sourceURL=${SCRIPT_NAME}`,
    places,
    originalText: (place) => originals[place] && program.code.slice(...originals[place]),
  };
}
