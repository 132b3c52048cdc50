import { redactHeaders } from "../credentials";
import type { Detail } from "../details";
import type { Trace } from "../types";

const PASSWORD_IN_URL = /^([a-z][a-z\d+.-]*:\/\/)[^/?#]*@/i;

export function withoutCredentials(trace: Trace): Trace {
  return { ...trace, details: trace.details.map(redactDetail) };
}

function redactDetail(detail: Detail): Detail {
  if (detail.type !== "http" && detail.type !== "entry") return detail;
  const url = detail.url.replace(PASSWORD_IN_URL, "$1");
  if (detail.type === "entry") return { ...detail, url };
  return { ...detail, url, headers: redactHeaders(detail.headers) };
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
