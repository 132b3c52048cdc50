/** Drops the blank lines at both ends, and the indentation that all other lines share. */
export function dedent(text: string): string {
  const lines = text.trimEnd().split(/\r?\n/);
  const written = lines.filter((line) => line.trim() !== "");
  if (written.length === 0) return "";
  const shared = written.reduce((indent, line) => commonStart(indent, line), /^[ \t]*/.exec(written[0])?.[0] ?? "");
  return lines
    .slice(lines.indexOf(written[0]))
    .map((line) => line.slice(commonStart(shared, line).length))
    .join("\n");
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}
