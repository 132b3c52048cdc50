import { formatNumber } from "../trace/format";
import type { NodeId, Site, Trace } from "../trace/types";

export type MessagePart =
  | { kind: "prose"; text: string }
  | { kind: "code"; text: string }
  /** The words that name a node, which may themselves hold code. */
  | { kind: "node"; node: NodeId; name: Message }
  | { kind: "line"; source: number; line: number; text: string };

/** Words for a person, in parts that say what they are. It is plain data, so it survives `postMessage`. */
export type Message = readonly MessagePart[];

/** A string is prose and a number gets its commas. The rest add nothing, so that `${isLate && " at last"}` works. */
export type MessagePiece = Message | string | number | false | null | undefined;

/** Builds a message: msg`Call ${code("clone()")} before ${lineOf(trace, site)}`. */
export function msg(prose: TemplateStringsArray, ...pieces: MessagePiece[]): Message {
  return join(prose.flatMap((text, index) => [text, pieces[index]]));
}

export function code(text: string): Message {
  return [{ kind: "code", text }];
}

/** Marks some words as the name of a node, so that a view can lead to it. */
export function nodeName(node: NodeId, name: MessagePiece): Message {
  return [{ kind: "node", node, name: partsOf(name) }];
}

/** "line 3", or "main.js:3" if the trace has several sources. */
export function lineOf({ sources }: Pick<Trace, "sources">, { source, line, addedLine }: Site): Message {
  if (addedLine) return partsOf("an added line");
  return [
    { kind: "line", source, line, text: sources.length > 1 ? `${sources[source]?.name}:${line}` : `line ${line}` },
  ];
}

/** Puts pieces one after another, with the separator between those that are not empty. */
export function join(pieces: readonly MessagePiece[], separator: MessagePiece = ""): Message {
  const joined: MessagePart[] = [];
  for (const parts of pieces.map(partsOf)) {
    if (parts.length === 0) continue;
    for (const part of joined.length > 0 ? [...partsOf(separator), ...parts] : parts) {
      const last = joined.at(-1);
      if (part.kind === "prose" && last?.kind === "prose")
        joined[joined.length - 1] = { kind: "prose", text: last.text + part.text };
      else joined.push(part);
    }
  }
  return joined;
}

/** "a", "a and b", "a, b and c". */
export function list(pieces: readonly MessagePiece[], conjunction: "and" | "or" = "and"): Message {
  const items = pieces.map(partsOf).filter((parts) => parts.length > 0);
  return join([join(items.slice(0, -1), ", "), items.at(-1)], ` ${conjunction} `);
}

/** Gives the first word a capital, unless it is code or a file's name. */
export function capitalised(message: MessagePiece): Message {
  const [first, ...rest] = partsOf(message);
  if (!first) return [];
  if (first.kind === "node") return [{ ...first, name: capitalised(first.name) }, ...rest];
  if (first.kind === "code" || (first.kind === "line" && first.text !== `line ${first.line}`)) return [first, ...rest];
  return [{ ...first, text: first.text[0].toUpperCase() + first.text.slice(1) }, ...rest];
}

/** Makes each piece a sentence, with a capital and a full stop, and leaves out those that are empty. */
export function sentences(...pieces: MessagePiece[]): Message {
  const finished = pieces.map(capitalised).map((parts) => {
    const last = parts.at(-1);
    return !last || (last.kind === "prose" && /[.!?]$/.test(last.text)) ? parts : join([parts, "."]);
  });
  return join(finished, " ");
}

export function plainText(message: Message): string {
  return message.map((part) => (part.kind === "node" ? plainText(part.name) : part.text)).join("");
}

function partsOf(piece: MessagePiece): Message {
  if (typeof piece === "number") return [{ kind: "prose", text: formatNumber(piece) }];
  if (!piece) return [];
  return typeof piece === "string" ? [{ kind: "prose", text: piece }] : piece;
}

/** Takes the capital off a sentence's first word, unless that is code or the name of a class. */
export function asClause([first, ...rest]: Message): Message {
  if (first.kind === "node") return [{ ...first, name: asClause(first.name) }, ...rest];
  if (first.kind === "code") return [first, ...rest];
  return join([
    [{ ...first, text: first.text.replace(/^[A-Z](?=[a-z]*\b)/, (capital) => capital.toLowerCase()) }],
    rest,
  ]);
}
