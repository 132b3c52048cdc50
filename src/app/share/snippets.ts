import { encodeLink, type LinkContent } from "../../trace/link";

export interface EmbedOptions {
  autoplay: boolean;
  editable: boolean;
}

const IFRAME_STYLE = "width: 100%; height: 820px; border: 0";

/** `site` is the address of any page of the app. Nothing of its query is passed on. */
export function linkTo(site: string, content: LinkContent): string {
  return new URL(new URL(site).pathname.replace(/^\/+/, "/"), site).href + encodeLink(content);
}

export function elementSnippet(site: string, { source, rules }: LinkContent, options: EmbedOptions): string {
  const attributes = [...switchedOn(options), ...(rules.length > 0 ? [`rules="${rules.join(" ")}"`] : [])];
  // In Markdown, a blank line would end the HTML block.
  const code = escapeHtml(source.trimEnd()).replace(/\n(?=[ \t]*\n)/g, "&#10;");
  return [
    `<script src="${escapeAttribute(new URL("embed.js", site).href)}" defer></script>`,
    `<${["stream-scope", ...attributes].join(" ")}>`,
    `<pre><code>${code}</code></pre>`,
    "</stream-scope>",
  ].join("\n");
}

export function iframeSnippet(site: string, content: LinkContent, options: EmbedOptions): string {
  const address = new URL("embed.html", site);
  address.search = switchedOn(options).join("&");
  const src = address.href + encodeLink({ ...content, position: options.autoplay ? undefined : content.position });
  return `<iframe src="${escapeAttribute(src)}" title="Streamscope" loading="lazy" style="${IFRAME_STYLE}"></iframe>`;
}

function switchedOn(options: EmbedOptions): string[] {
  return Object.entries(options).flatMap(([name, on]) => (on ? [name] : []));
}

function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

function escapeAttribute(text: string): string {
  return escapeHtml(text).replaceAll('"', "&quot;");
}
