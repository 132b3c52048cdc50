import { MIMEType } from "whatwg-mimetype";
import { isomorphicEncode } from "../codecs/utf8";
import { sourceOfPieces } from "../streams/byte-source";
import type { WireResponse } from "./network";
import { withoutFragment } from "./url";

/**
 * data: URL processor: https://fetch.spec.whatwg.org/#data-url-processor
 * It throws if the URL is malformed.
 */
export function answerDataUrl(url: string): WireResponse {
  const match = /^data:([^,]*),(.*)$/s.exec(withoutFragment(url));
  if (!match) throw new TypeError("the data: URL has no comma");
  const label = match[1].trim();
  const type = label.replace(/; *base64$/i, "");
  const text = match[2].replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const bytes = isomorphicEncode(type === label ? text : atob(text));
  const mimeType = MIMEType.parse(type.startsWith(";") ? `text/plain${type}` : type) ?? "text/plain;charset=US-ASCII";
  const body = bytes.length > 0 ? sourceOfPieces(() => [bytes]) : null;
  return { status: 200, statusText: "OK", headers: [["Content-Type", mimeType.toString()]], body, expectedChunks: 1 };
}
