import type { Draft } from "./finding";

/**
 * Keeps a finding to the lines that the user wrote. What a library does inside itself, or a line that completion added,
 * is reported only if it makes a call fail.
 */
export function blameUser(draft: Draft): Draft | undefined {
  const { severity, effect, cause } = draft;
  const { addedLine, byLibrary, line } = (cause ?? effect).site;
  if (severity !== "error" && (addedLine || byLibrary || line === 0)) return undefined;
  if (addedLine && cause) return { ...draft, cause: undefined, repairs: undefined };
  return effect.site.line === 0 && cause
    ? { ...draft, effect: { ...effect, site: cause.site }, cause: undefined }
    : draft;
}
