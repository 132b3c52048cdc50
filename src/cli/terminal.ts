/** Control characters could move the cursor, retitle the window or reorder text, so they are shown as escapes. */
const UNSAFE = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Text that is safe to print. The escapes are JSON's, so JSON stays valid and keeps its meaning. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Also keeps the text to one line, so that it cannot pass for another finding. */
export function printableLine(text: string): string {
  return `${printable(text).replaceAll("\n", "\\n")}\n`;
}

export function findingLine(finding: {
  file: string;
  line: number;
  severity: string;
  message: string;
  scenario?: string;
}): string {
  const replay = finding.scenario ? ` (--scenario ${finding.scenario})` : "";
  return printableLine(`${finding.file}:${finding.line}: ${finding.severity}: ${finding.message}${replay}`);
}

/** What Streamscope has to say of a run as a whole. */
export function noticeLines(notices: string[]): string {
  return notices.map((notice) => printableLine(`streamscope: ${notice}`)).join("");
}

/** Resolves once the text is out, or once its reader, such as `head`, has gone. */
export function write(stream: NodeJS.WriteStream, text: string): Promise<void> {
  if (stream.listenerCount("error") === 0) stream.on("error", () => {});
  return new Promise((resolve) => stream.write(text, () => resolve()));
}
