import type { Completion, CompletionNote } from "../instrument/complete/completion";
import type { Trace } from "../trace/types";
import { printableLine } from "./terminal";

/** The parser is loaded into the command's own thread only for a run that needs it. */
export async function completionOf(source: string): Promise<Completion> {
  return (await import("../instrument/complete")).completeSnippet(source);
}

/** The added lines, for stderr. */
export function describeAddedLines({ sources }: Trace, completion: Completion | undefined): string {
  const lastLine = sources[0].text.trimEnd().split("\n").length;
  const lines = (completion?.added ?? []).flatMap(({ after, lines }) => {
    const place = after === 0 ? "above" : after >= lastLine ? "below" : `after line ${after} of`;
    return [`Added ${place} ${sources[0].name}, so that it runs:`, ...lines.map((line) => `+ ${line}`.trimEnd())];
  });
  return lines.map(printableLine).join("");
}

/** What to say beside the findings. `completion` is what `--complete` worked out, if it was given. */
export async function completionNotes(trace: Trace, completion: Completion | undefined): Promise<CompletionNote[]> {
  // A typo that ended the run is named by that error already.
  const errorLine = trace.end.advice === undefined ? 0 : trace.sites[trace.end.site ?? 0].line;
  if (completion) return completion.notes.filter(({ kind, line }) => kind !== "never-called" && line !== errorLine);
  if (trace.nodes.length > 1 || trace.end.kind !== "finished") return [];
  const { notes } = await completionOf(trace.sources[0].text);
  return notes.map((note) =>
    note.kind === "never-called"
      ? { ...note, message: `${note.message} Or run with --complete, which adds the lines.` }
      : note,
  );
}
