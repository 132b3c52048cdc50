import { Wrench } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { findFindings, type Finding } from "../../analysis/findings";
import { verifiedFix, type DiffLine, type Fix, type RunResult } from "../../analysis/findings/fixes";
import { runInSandbox } from "../../sandbox";
import { Replay } from "../../trace/replay";
import { useAppStore } from "../store/context";
import { Button } from "../ui/button";
import { applyFix } from "./findings-undo";

/** Analysing a longer run again would hold up the page. */
const MOST_EVENTS = 300_000;

const fixes = new WeakMap<Finding, Fix | undefined>();
/** Background runs take turns, so that they never compete with the picture for more than one core. */
let lastSearch: Promise<unknown> = Promise.resolve();

async function runLike({ trace }: Analysis, source: string, signal: AbortSignal): Promise<RunResult> {
  const added = trace.added?.length
    ? (await import("../../instrument/complete")).completeSnippet(source).added
    : undefined;
  const { sources, rules, scenario } = trace;
  const tried = await runInSandbox({ source, name: sources[0].name, rules, scenario, added }, { signal });
  signal.throwIfAborted();
  return { trace: tried, findings: findFindings(new Replay(tried)) };
}

function useFix(finding: Finding, analysis: Analysis): Fix | undefined {
  const store = useAppStore();
  const [, setSearched] = useState<Finding>();
  useEffect(() => {
    if (fixes.has(finding) || analysis.replay.length > MOST_EVENTS) return;
    const stop = new AbortController();
    const { source } = store.getState();
    const search = async (): Promise<void> => {
      stop.signal.throwIfAborted();
      fixes.set(
        finding,
        await verifiedFix(finding, source, analysis, (changed) => runLike(analysis, changed, stop.signal)),
      );
      setSearched(finding);
    };
    // A fix that could not be tried is not offered, and the finding's advice still stands.
    lastSearch = lastSearch.then(search).catch(() => {});
    return () => stop.abort();
  }, [finding, analysis, store]);
  return fixes.get(finding);
}

/** A finding's fix as a diff, once a run in the background has shown that it works. */
export default function FixOffer({ finding, analysis }: { finding: Finding; analysis: Analysis }): ReactNode {
  const store = useAppStore();
  const fix = useFix(finding, analysis);
  if (!fix) return null;
  const changed = fix.lines.filter(({ change }) => change !== " ");
  const indent = Math.min(...changed.map(({ text }) => text.search(/\S/)).filter((column) => column >= 0));
  return (
    <div className="fix" role="group" aria-label="Suggested change">
      <div className="fix-diff">
        {changed.map((line, index) => (
          <ChangedLine key={index} {...line} text={line.text.slice(indent)} />
        ))}
      </div>
      <p>
        <Button icon={Wrench} onClick={() => void applyFix(store, fix.source)}>
          Apply
        </Button>
        A run with this change no longer has the finding.
      </p>
    </div>
  );
}

function ChangedLine({ change, line, text }: DiffLine): ReactNode {
  const Mark = change === "+" ? "ins" : "del";
  return (
    <Mark>
      <span>{line}</span>
      <span>{change === "+" ? "+" : "−"}</span>
      <span>{text}</span>
    </Mark>
  );
}
