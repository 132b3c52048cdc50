import { MIMEType } from "whatwg-mimetype";
import { getHeader, splitHeaderValue, type HeaderList } from "./header-list";

/** Extract a MIME type: https://fetch.spec.whatwg.org/#concept-header-extract-mime-type */
export function extractMimeType(headers: HeaderList): MIMEType | undefined {
  let found: MIMEType | undefined;
  let charset: string | undefined;
  for (const value of splitHeaderValue(getHeader(headers, "content-type") ?? "")) {
    const type = MIMEType.parse(value);
    if (!type || type.essence === "*/*") continue;
    if (type.essence !== found?.essence) charset = type.parameters.get("charset");
    else if (charset !== undefined && !type.parameters.has("charset")) type.parameters.set("charset", charset);
    found = type;
  }
  return found;
}
