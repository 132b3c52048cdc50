import type { DetailId } from "../../trace/types";
import { sentence } from "../narration/names";
import type { Draft, Finding, Moment, Severity } from "./finding";

const GRAVITY: Record<Severity, number> = { note: 0, warning: 1, error: 2 };

/**
 * Makes one finding of drafts that share a root, an error or their lines. The earliest of them is the one that is told,
 * and it takes on the gravest severity. `drafts` is read lazily, so a mistake made in a long loop costs little.
 */
export function merge(drafts: Iterable<Draft>): Finding[] {
  const kept: Draft[] = [];
  const byKey = new Map<string | DetailId, Draft>();
  for (const draft of drafts) {
    const lines = `${draft.kind} ${lineOf(draft.effect)} ${draft.cause && lineOf(draft.cause)}`;
    const keys = [lines, `${family(draft)} ${draft.root}`, ...(draft.error ? [draft.error] : [])];
    const first = keys.map((key) => byKey.get(key)).find(Boolean);
    for (const key of keys) if (!byKey.has(key)) byKey.set(key, first ?? draft);
    if (first) absorb(first, draft);
    else kept.push(draft);
  }
  return kept
    .map(({ kind, severity, title, message, fix, link, effect, cause, repeats, nodes }) => ({
      kind,
      severity,
      title: capitalised(title),
      message: sentence(capitalised(message)),
      fix: sentence(fix),
      link,
      effect,
      ...(cause && { cause }),
      ...(repeats && { repeats }),
      nodes,
    }))
    .sort((a, b) => GRAVITY[b.severity] - GRAVITY[a.severity] || a.effect.position - b.effect.position);
}

/** Kinds of one family are different faces of one fault when they blame the same event. */
function family({ kind }: Draft): string {
  if (kind === "stall" || kind === "unread-branch" || kind === "discarded-data") return "stall";
  return kind === "stream-error" ? "use-after-end" : kind;
}

function absorb(first: Draft, later: Draft): void {
  if (GRAVITY[later.severity] > GRAVITY[first.severity]) first.severity = later.severity;
  const known = [first.effect, ...(first.repeats ?? [])].some((moment) => lineOf(moment) === lineOf(later.effect));
  if (!known && later.kind === first.kind) first.repeats = [...(first.repeats ?? []), later.effect];
}

function lineOf({ site }: Moment): string {
  return `${site.source}:${site.line}`;
}

/** A name from the program keeps its case. */
function capitalised(text: string): string {
  return text.replace(/^(the|an?|this|nothing|leaving|branch) /, (word) => word[0].toUpperCase() + word.slice(1));
}
