import { dedent } from "./dedent";

/** What Markdown and editors wrap round bare text. */
const WRAPPERS = "p, br, div, span, a";

/** The program that is written inside an element, bare or in a script, pre, code, textarea or template. */
export function inlineCode(element: HTMLElement): string {
  return dedent(textOf(holderIn(element) ?? element));
}

/** The name of a tag that the HTML parser made of bare code, as it does of `Array<string>`. That code is lost. */
export function strayTag(element: HTMLElement): string | undefined {
  return holderIn(element) ? undefined : element.querySelector(`:not(${WRAPPERS})`)?.localName;
}

function holderIn(element: HTMLElement): Node | undefined {
  for (const selector of ["script, textarea, template", "pre code", "pre", "code"]) {
    // A highlighter may put the line numbers in a block of their own, before the code.
    const holder = [...element.querySelectorAll(selector)].at(-1);
    if (holder) return holder instanceof HTMLTemplateElement ? holder.content : holder;
  }
  return undefined;
}

/** Unlike `textContent`, this keeps the line breaks of highlighters that write each line as an element. */
function textOf(parent: Node): string {
  let text = "";
  for (const node of parent.childNodes) {
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || node.matches("button, style, [aria-hidden=true]")) continue;
    const inner = node.localName === "br" ? "\n" : textOf(node);
    const endsLine = node.matches("div, p") && !inner.endsWith("\n") && !node.nextSibling?.nodeValue?.startsWith("\n");
    text += endsLine ? `${inner}\n` : inner;
  }
  return text;
}
