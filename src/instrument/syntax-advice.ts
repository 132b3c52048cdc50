/** Says why a program cannot be read, in terms of what usually goes wrong when code is typed, copied or cut short. */

const LOOKALIKES: [RegExp, string][] = [
  [/[“”„‟]/, 'is a curly quote, as word processors and blogs make. Replace curly quotes with straight ones (").'],
  [/[‘’‚‛´]/, "is a curly quote, as word processors and blogs make. Replace curly quotes with straight ones (')."],
  [/[‐-―−]/, "is a typographic dash. Replace it with a hyphen (-)."],
  [/…/, "is an ellipsis. Replace it with three dots, or with the code that it stands for."],
  [/\p{Cf}|\p{Cc}(?<!\s)/u, "is an invisible character, which copying can bring along. Delete it."],
  [/\uFFFD/, "stands for text that was lost in decoding. Save the file as UTF-8 and type it again."],
];

/** The most repairs that are tried for one error, since each means reading the whole program again. */
const MOST_ATTEMPTS = 20;

export interface SyntaxFault {
  message: string;
  /** The stretch of the code to point at. */
  start: number;
  end: number;
}

/** The offset of the first syntax error in some code, or Infinity if it has none. */
export type FindError = (code: string) => number;

/** `message` is the parser's, and `offset` is where it stopped. A cause is named only if repairing it helps. */
export function explainSyntax(message: string, code: string, offset: number, findError: FindError): SyntaxFault {
  // An error at the very end belongs to the last line that has anything on it.
  const start = Math.max(0, Math.min(offset, code.trimEnd().length - 1));
  const end = start + (/^[\w$]*/.exec(code.slice(start, start + 80))?.[0].length ?? 0);
  const visibleCause = explainVisibleCause(message, code, offset);
  if (visibleCause) return { message: visibleCause, start, end };
  return (
    findSwallowingComment(code, offset, findError) ??
    findMissingComma(code, offset, findError) ?? { message: describeError(message, code, offset), start, end }
  );
}

export function explainNamespace(name: string): string {
  return `A TypeScript namespace can hold only types here. Move the values of ${name} out of it, or into an object.`;
}

function explainVisibleCause(message: string, code: string, offset: number): string | undefined {
  const line = code.slice(code.lastIndexOf("\n", offset) + 1).split("\n", 1)[0];
  const lookalike = explainLookalike(code[offset] ?? "");
  if (lookalike) return lookalike;
  // The parser may stumble only after the character that is to blame.
  const suspect = explainLookalike(/[“”‘’\u00ad\u200b\u200e\u200f\u2060]/.exec(line)?.[0] ?? "");
  if (suspect) return `${message}. On this line, ${suspect}`;
  if (code[offset] === "@") return "Decorators are not supported. Remove this one, or call it as a plain function.";
  if (omissionAt(code, offset) !== undefined) {
    return "Three dots stand for code that was left out, and the program needs that code here. Write it in their place.";
  }
  if (/^\s*<[!/a-z]|(return|=>?)\s*\(?\s*<[a-z>]/i.test(line)) {
    return `${message}. This looks like HTML or JSX: paste only the script.`;
  }
  if (/\byield\b/.test(line) && /\byield\b/.test(code.slice(offset, offset + 5))) {
    return "`yield` works only inside a generator. Put this code in `async function* name() { … }`, and call that.";
  }
  if (/^(async )?\*?(?!(if|for|while|switch|catch|function)\b)[\w$]+\s*\([^()]*\)\s*\{/.test(line)) {
    return "This is a method without the object or class that it belongs to. Put that around it, or write `function` before its name.";
  }
  return undefined;
}

/** The offset of the three dots that the parser stopped at or just after, if they spread nothing. */
export function omissionAt(code: string, offset: number): number | undefined {
  if (code.startsWith("...", offset)) return offset;
  const before = code.slice(0, offset).trimEnd();
  return before.endsWith("...") ? before.length - 3 : undefined;
}

function explainLookalike(character: string): string | undefined {
  const advice = LOOKALIKES.find(([pattern]) => pattern.test(character))?.[1];
  const codePoint = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return advice && `${/\p{C}/u.test(character) ? codePoint : `${character} (${codePoint})`} ${advice}`;
}

/** Finds a `//` comment whose text closes brackets that the code needs closed. */
function findSwallowingComment(code: string, offset: number, findError: FindError): SyntaxFault | undefined {
  const comments = [...code.matchAll(/(?<![:"'`\\])\/\/.*/g)].filter(({ index }) => index < offset);
  const suspects = comments.map((comment) => ({ comment, brackets: unpairedBrackets(comment[0]) }));
  for (const { comment, brackets } of suspects.filter(({ brackets }) => brackets !== "").slice(0, MOST_ATTEMPTS)) {
    const [start, end] = [comment.index, comment.index + comment[0].length];
    const repaired = code.slice(0, start) + brackets.padEnd(end - start) + code.slice(end);
    const isAfterCode = /\S/.test(code.slice(code.lastIndexOf("\n", start) + 1, start));
    if (findError(repaired) <= offset && !(isAfterCode && /[;{].*[;}]/.test(comment[0]))) continue;
    const message =
      `The // comment on line ${lineAt(code, start)} swallows the rest of its line, which is code. ` +
      "The line breaks were probably lost in copying. Put a line break where the comment should end, or copy the code again.";
    return { message, start, end };
  }
  return undefined;
}

function unpairedBrackets(text: string): string {
  let brackets = text.replace(/[^()[\]{}]/g, "");
  for (let before = ""; before !== brackets;) [before, brackets] = [brackets, brackets.replace(/\(\)|\[]|{}/g, "")];
  return brackets;
}

function findMissingComma(code: string, offset: number, findError: FindError): SyntaxFault | undefined {
  if (!/^[^\s)\]};,]/.test(code.slice(offset, offset + 1))) return undefined;
  const gap = /(?:\s|(?<![:"'`])\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*$/.exec(
    code.slice(Math.max(0, offset - 400), offset),
  );
  const end = offset - (gap?.[0].length ?? 0);
  const withMark = (mark: string): number => findError(`${code.slice(0, end)}${mark}${code.slice(end)}`);
  const lineEnd = offset + code.slice(offset).split("\n", 1)[0].length;
  // Between two statements a comma is legal too, but it is not what was meant.
  if (withMark(",") <= lineEnd || withMark(";") > lineEnd) return undefined;
  const line = lineAt(code, end);
  const place = line < lineAt(code, offset) ? `at the end of line ${line}` : `before ${tokenAt(code, offset)}`;
  return { message: `A comma is missing ${place}.`, start: end - 1, end };
}

function describeError(message: string, code: string, offset: number): string {
  if (code.slice(offset).trim() === "") return "Unexpected end of the program. A bracket or quote is still open.";
  return message === "Unexpected token" ? `${message} ${tokenAt(code, offset)}` : message;
}

function tokenAt(code: string, offset: number): string | undefined {
  return /^[\w$]+|^./u.exec(code.slice(offset, offset + 40))?.[0];
}

function lineAt(code: string, offset: number): number {
  return code.slice(0, offset).split("\n").length;
}
