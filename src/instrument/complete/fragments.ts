import { withAddedLines } from "../../trace/added-lines";
import { SourceError } from "../source-error";
import { resultOf } from "./results";
import { Snippet } from "./snippet";
import { calleeOf, methodsOf, nameOf, nodesIn, ownNodesOf, receiverOf } from "./syntax";

/** The lines that go around a fragment, which was cut out of a function, an object or a class. */
export interface Frame {
  head: string;
  tail: string;
  /** The line that the head goes after. Imports have to stay outside. */
  after: number;
}

export interface Framed {
  /** The program, with its frame if it has one. */
  snippet: Snippet;
  frame?: Frame;
}

const LEADING_IMPORTS = /^(?:(?:\s|\/\/.*)*import\b[^"'(]*["'].*\n)*/;

/** Reads a program, inside a frame if it needs one. `first` and `last` are the lines that its code lies between. */
export function readFramed(code: string, first: number, last: number): Framed | undefined {
  const after = Math.max(first, LEADING_IMPORTS.exec(code)![0].split("\n").length - 1);
  const within = (head: string, tail: string): Framed | undefined => {
    const blocks = [
      { after, lines: [head] },
      { after: last, lines: [tail] },
    ];
    const snippet = tryToRead(withAddedLines(code, blocks));
    return snippet && { snippet, frame: { head, tail, after } };
  };
  const name = /\bfragment\b/i.test(code) ? "pastedFragment" : "fragment";

  const snippet = tryToRead(code);
  if (snippet) {
    const event = fetchEventOf(snippet);
    if (event) return within(`addEventListener("fetch", async (${event}) => {`, "});") ?? { snippet };
    return (returnsStream(snippet) && within(`async function ${name}() {`, "}")) || { snippet };
  }
  const generator = /\byield\b/.test(code) ? within(`async function* ${name}() {`, "}") : undefined;
  const hasMethods = (framed: Framed | undefined): Framed | undefined => {
    const binding = framed?.snippet.topLevel.at(-1);
    return binding && methodsOf(framed?.snippet.valueOf(binding)).size > 0 ? framed : undefined;
  };
  return (
    generator ??
    hasMethods(within(`const ${name} = {`, "};")) ??
    hasMethods(within(`class ${name.replace(/^./, (letter) => letter.toUpperCase())} {`, "}")) ??
    hasMethods(within(`const ${name} =`, ";"))
  );
}

function tryToRead(code: string): Snippet | undefined {
  try {
    return new Snippet(code);
  } catch (error) {
    if (error instanceof SourceError) return undefined;
    throw error;
  }
}

function returnsStream(snippet: Snippet): boolean {
  const returned = ownNodesOf(snippet.tree).flatMap((node) => (node.type === "ReturnStatement" && node.argument) || []);
  return returned.some((value) => /^(readable|writable|transform|response)$/.test(resultOf(snippet, value) ?? ""));
}

/** The name of the event, if the program is the inside of a fetch listener. */
function fetchEventOf(snippet: Snippet): string | undefined {
  const answering = nodesIn(snippet.tree, ({ type }) => type !== "FunctionDeclaration").filter(
    (node) => calleeOf(node) === "respondWith",
  );
  return nameOf(answering.map(receiverOf).find((event) => snippet.isFree(event))) || undefined;
}
