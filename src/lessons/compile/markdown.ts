import { compiler } from "markdown-to-jsx/html";

const OPTIONS = { disableParsingRawHTML: true, wrapper: null };

export function inlineToHtml(markdown: string): string {
  return compiler(markdown, { ...OPTIONS, forceInline: true });
}

export function blocksToHtml(markdown: string): string {
  return compiler(markdown, { ...OPTIONS, forceBlock: true });
}
