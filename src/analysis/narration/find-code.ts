import type { Replay } from "../../trace/replay";

/** A quotation, or a name with any properties and calls after it. */
const TOKEN =
  /"[^"]*"|(?<![\p{ID_Continue}$'-])[\p{ID_Start}$_][\p{ID_Continue}$]*(?:\.[\p{ID_Start}$_][\p{ID_Continue}$]*|\(\))*/gu;
/** After one of these, "body" or "copy" is the ordinary noun, even if the program has such a variable. */
const DETERMINER = /\b(the|an?|its|one|each|this|own|new|first|last|byte|streamed|whole|more)\s$/i;
const SMALL_WORD = /^(an?|and|as|at|by|is|it|no|on|one|or|so|to|too|two)$/;

/** The names that a program gave to its nodes. */
export function variablesOf({ trace, graph }: Replay): Set<string> {
  return new Set(trace.nodes.flatMap((_, node) => graph.variable(node)?.split(/[.[]/, 1) ?? []));
}

/** Plain text in pieces: prose at the even places, and calls and the program's variables at the odd ones. */
export function findCode(text: string, variables: ReadonlySet<string>): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const end = index + token.length;
    const [root] = token.split(".", 1);
    const isOrdinary = SMALL_WORD.test(token) || DETERMINER.test(text.slice(0, index)) || /^ \d/.test(text.slice(end));
    if (!token.endsWith(")") && !(variables.has(root) && (token !== root || !isOrdinary))) continue;
    parts.push(text.slice(done, index), token);
    done = end;
  }
  return [...parts, text.slice(done)];
}
