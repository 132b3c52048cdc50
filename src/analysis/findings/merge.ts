import { capitalised, sentences } from "../../model/message";
import type { DetailId } from "../../trace/types";
import type { Draft, Finding, Moment, Severity } from "./finding";
import { FINDING_KINDS } from "./kinds";

const GRAVITY: Record<Severity, number> = { note: 0, warning: 1, error: 2 };

/**
 * Makes one finding of drafts that share a root, an error or their lines. The earliest of them is the one that is told,
 * and it takes on the gravest severity. `drafts` is read lazily, so a mistake made in a long loop costs little.
 */
export function merge(drafts: Iterable<Draft>, isIgnored: (draft: Draft) => boolean): Finding[] {
  const kept: Draft[] = [];
  const byKey = new Map<string | DetailId, Draft>();
  const ignoredErrors = new Set<DetailId | undefined>();
  for (const draft of drafts) {
    // A comment cannot excuse an error that ends the program, unless it says so.
    if (isIgnored(draft) || (draft.error && draft.kind !== "uncaught-error" && ignoredErrors.has(draft.error))) {
      ignoredErrors.add(draft.error);
      continue;
    }
    const lines = `${draft.kind} ${lineOf(draft.effect)} ${draft.cause && lineOf(draft.cause)}`;
    const keys = [lines, `${family(draft)} ${draft.root}`, ...(draft.error ? [draft.error] : [])];
    const first = keys.map((key) => byKey.get(key)).find((told) => told && !wouldHide(told, draft));
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, first ?? draft);
    if (first) absorb(first, draft);
    else kept.push(draft);
  }
  return kept
    .filter((draft) => !isIgnored(draft))
    .map(finish)
    .sort((a, b) => GRAVITY[b.severity] - GRAVITY[a.severity] || a.effect.position - b.effect.position);
}

function finish({ kind, severity, title, says, fix, repairs, link, effect, cause, repeats, nodes }: Draft): Finding {
  return {
    kind,
    severity,
    title: capitalised(title),
    message: sentences(...says),
    ...(fix && { fix: sentences(fix) }),
    ...(repairs && { repairs }),
    link,
    effect,
    ...(cause && { cause }),
    ...(repeats && { repeats }),
    nodes,
  };
}

/** Kinds of one family are different faces of one fault when they blame the same event. */
function family({ kind }: Draft): string {
  if (kind === "stall" || kind === "unread-branch" || kind === "discarded-data") return "stall";
  return kind === "stream-error" || kind === "unread-body" || kind === "source-not-stopped" ? "use-after-end" : kind;
}

/** A note says that no harm is done, so it cannot speak for a warning of another kind. */
function wouldHide(told: Draft, later: Draft): boolean {
  return told.severity === "note" && later.severity === "warning" && told.kind !== later.kind;
}

function absorb(first: Draft, later: Draft): void {
  const known = [first.effect, ...(first.repeats ?? [])].some((moment) => lineOf(moment) === lineOf(later.effect));
  if (!known && later.kind === first.kind) first.repeats = [...(first.repeats ?? []), later.effect];
  if (GRAVITY[later.severity] <= GRAVITY[first.severity]) return;
  first.severity = later.severity;
  // A silent mistake that does make a call fail is told as it was, under the kind of that failure.
  if (later.severity === "error" && "silent" in FINDING_KINDS[first.kind]) first.kind = later.kind;
}

function lineOf({ site }: Moment): string {
  return `${site.source}:${site.line}`;
}
