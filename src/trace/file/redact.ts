import type { Detail } from "../details";
import type { Trace } from "../types";

const CREDENTIAL_HEADER = /^((proxy-)?authorization|cookie2?|set-cookie2?)$/i;
const PASSWORD_IN_URL = /^([a-z][a-z\d+.-]*:\/\/)[^/?#]*@/i;
const LEFT_OUT = "(left out)";

export function withoutCredentials(trace: Trace): Trace {
  return { ...trace, details: trace.details.map(redactDetail) };
}

function redactDetail(detail: Detail): Detail {
  if (detail.type !== "http" && detail.type !== "entry") return detail;
  const url = detail.url.replace(PASSWORD_IN_URL, "$1");
  if (detail.type === "entry") return { ...detail, url };
  const headers = detail.headers.map(([name, value]): [string, string] => [
    name,
    CREDENTIAL_HEADER.test(name) ? LEFT_OUT : value,
  ]);
  return { ...detail, url, headers };
}

/** Drops what the chunks held, and the hazards' quotations of it. Kinds and sizes stay. */
export function withoutPreviews(trace: Trace): Trace {
  const rows = trace.chunks.kind.length;
  return {
    ...trace,
    details: trace.details.map((detail) =>
      detail.type === "hazard" && detail.hazard.startsWith("split-") ? { ...detail, text: "" } : detail,
    ),
    chunks: { ...trace.chunks, previewStart: new Uint8Array(rows), previewLength: new Uint8Array(rows) },
    previews: new Uint8Array(),
  };
}
