import type { SourceFile } from "../trace/types";
import { LONGEST_SOURCE } from "./limits";
import { isNode, nodeModule } from "./node-module";

/** A file of the program's own, a library's, or code that is part of the platform. */
export type Owner = "program" | "library" | "platform";

/** One spelling for each file: its path under Node, and its URL in a browser. */
export function canonical(file: string): string {
  return isNode && file.startsWith("file:") ? nodeModule("node:url").fileURLToPath(file) : file;
}

export function ownerOf(file: string): Owner {
  if (/[\\/]node_modules[\\/]/.test(file)) return "library";
  if (isNode) return nodeModule("node:path").isAbsolute(file) ? "program" : "platform";
  if (!URL.canParse(file)) return "platform";
  const { protocol, origin } = new URL(file);
  if (!/^(https?|file|blob):$/.test(protocol)) return "platform";
  return origin === location.origin ? "program" : "library";
}

/** What people call a file: its path from the working folder if it is in there, or from the site's root. */
export function nameOf(file: string, folder: string = isNode ? process.cwd() : ""): string {
  if (isNode) {
    const path = nodeModule("node:path").relative(folder, file);
    return path.startsWith("..") ? file : path;
  }
  const { protocol, pathname } = new URL(file);
  return protocol === "blob:" ? "blob" : pathname.replace(/\/$/, "/index.html").slice(1);
}

/** A file that cannot be read, or is too long to show, has no text. Its lines are still named. */
export function loadSource(file: string, folder?: string): SourceFile {
  let text = "";
  try {
    text = isNode ? nodeModule("node:fs").readFileSync(file, "utf8") : requestText(file);
  } catch {
    // As for code that was generated, or a page whose policy forbids the request.
  }
  return { name: nameOf(file, folder), text: text.length > LONGEST_SOURCE ? "" : text.replace(/\r\n/g, "\n") };
}

/** Synchronous, so that stop() can be. The browser has the file in its cache as a rule. */
function requestText(url: string): string {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.send();
  if (request.status !== 200) return "";
  const isPage = request.getResponseHeader("Content-Type")?.includes("html");
  return isPage ? onlyScripts(request.responseText) : request.responseText;
}

/** Blanks what surrounds a page's scripts, which may be private, and leaves every line where it was. */
export function onlyScripts(html: string): string {
  const blank = (text: string): string => text.replace(/[^\n]/g, "");
  return html
    .split(/(<script\b[^>]*>)(.*?)(?=<\/script)/is)
    .map((part, index, parts) => (index % 3 === 2 && isJavaScript(parts[index - 1]) ? part : blank(part)))
    .join("")
    .trimEnd();
}

function isJavaScript(tag: string): boolean {
  return !/\stype\s*=/i.test(tag) || /\stype\s*=\s*["']?(module|\w+\/javascript)/i.test(tag);
}
