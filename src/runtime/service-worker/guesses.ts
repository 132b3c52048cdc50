import { exampleOf, PAGE } from "../visits/destinations";
import type { Wish } from "../visits/plan";
import { BASE_URL } from "../world/location";

const MOST_GUESSES = 8;

/**
 * Requests that a worker may answer, likeliest first. Workers pick their requests by comparing with literals, so the
 * guesses come from the tests in the handlers' text, and then from those in the rest of the program.
 */
export function guessVisits(handlers: string, program: string): Wish[] {
  const mentioned = Array.from(program.matchAll(ADDRESS), (match) => urlSuggestedBy(match[2]) ?? []).flat();
  const urls = new Set([...urlsTestedIn(handlers), PAGE, ...urlsTestedIn(program), "/api/rivers", ...mentioned]);
  const gets = [...urls].slice(0, MOST_GUESSES).map((url) => ({ url }));
  const [, comparison, method] = /([=!]==?)?\s*["'`](POST|PUT|PATCH|DELETE)["'`]/.exec(handlers) ?? [];
  if (!method) return gets;
  const init = { method, ...(program.includes(".formData(") ? FORM : JSON_BODY) };
  const uploads = gets.map(({ url }) => ({ url, init }));
  return comparison && !/["'`]GET["'`]|\.match\(/.test(handlers) ? [...uploads, ...gets] : [...gets, ...uploads];
}

const JSON_BODY = { body: '{"text":"hello"}', headers: { "content-type": "application/json" } };
const FORM = { body: "title=Rivers&text=hello", headers: { "content-type": "application/x-www-form-urlencoded" } };

const ADDRESS = /(["'`])((?:https?:\/)?\/[\w./-]+)\1/g;
const COMPARED_HOST = /\bhost(?:name)?(?:\s*[=!]==?|\.(?:endsWith|includes)\()\s*["'`]\.?([a-z\d][a-z\d.-]*)["'`]/g;
const COMPARED_STRING = /(?:[=!]==?|\bcase|\.(?:startsWith|endsWith|includes|indexOf)\()\s*(["'`])([^"'`\s]+)\1/g;
const EXTENSION_IN_REGEXP = /\\\.\(?(?:\?:)?([a-z\d]+)/g;
const PATH_IN_REGEXP = /\/\^?((?:\\\/[\w-]+)+(?:\\\/)?)/g;

function urlsTestedIn(code: string): string[] {
  return [
    ...Array.from(code.matchAll(COMPARED_HOST), (match) => `https://${match[1]}/`),
    ...Array.from(code.matchAll(COMPARED_STRING), (match) => match[2]),
    ...Array.from(code.matchAll(EXTENSION_IN_REGEXP), (match) => `.${match[1]}`),
    ...Array.from(code.matchAll(PATH_IN_REGEXP), (match) => match[1].replaceAll("\\", "")),
  ].flatMap((literal) => urlSuggestedBy(literal) ?? []);
}

function urlSuggestedBy(literal: string): string | undefined {
  if (literal === "navigate" || literal === "text/html") return PAGE;
  const example = exampleOf(literal);
  if (example) return example;
  if (/^\.\w+$/.test(literal)) return `/files/river${literal}`;
  if (!/^(\/[\w./-]*|https?:\/\/[a-z][\w./-]*|[\w-]+\.\w{2,6})$/.test(literal)) return undefined;
  if (!URL.canParse(literal, BASE_URL)) return undefined;
  const folder = /\/(image|img|photo|video|film)s?\/$/.exec(literal)?.[1];
  if (folder) return `${literal}river.${folder === "video" || folder === "film" ? "mp4" : "png"}`;
  return literal.length > 1 && literal.endsWith("/") ? `${literal}rivers` : literal;
}
