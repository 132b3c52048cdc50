import { CircleCheck, CircleHelp, Diff, type LucideIcon } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { formatCount } from "../../trace/format";
import { useAppStore } from "../store/context";
import { WithCode } from "../ui/with-code";
import { describeGaps, explainStandIns, nameBrowser } from "./caveats";
import type { Agreement } from "./comparison";
import { DiffTable } from "./diff-table";
import { runComparison, type CheckedComparison } from "./run-comparison";

const BROWSER = nameBrowser(navigator.userAgent);
const ICONS: Record<Agreement, LucideIcon> = {
  same: CircleCheck,
  wording: CircleCheck,
  different: Diff,
  unknown: CircleHelp,
};

/** Compares the program as it stands when this is mounted, and stops both runs if it is unmounted first. */
export default function ComparisonReport(): ReactNode {
  const store = useAppStore();
  const [result, setResult] = useState<CheckedComparison | Error>();
  useEffect(() => {
    const stopper = new AbortController();
    void runComparison(store.getState().source, stopper.signal)
      .catch((error: unknown) => (error instanceof Error ? error : new Error(String(error))))
      .then((outcome) => stopper.signal.aborted || setResult(outcome));
    return () => stopper.abort();
  }, [store]);
  if (result instanceof Error) throw result;

  const Icon = result && ICONS[result.verdict];
  return (
    <>
      <p className="verdict" role="status" data-verdict={result?.verdict ?? "running"}>
        {Icon && <Icon size={18} aria-hidden />}
        <span>{result ? <Verdict {...result} /> : "Running the program twice…"}</span>
      </p>
      {result && <DiffTable comparison={result} browserName={BROWSER} />}
      {result && <Gaps {...result} />}
      {result && <Caveats {...result} hasRules={store.getState().rules.length > 0} />}
    </>
  );
}

function Verdict({ verdict, rows, ending, reordered, unsteady, browser }: CheckedComparison): ReactNode {
  if (verdict === "unknown") {
    return (
      <>
        <strong>No difference so far.</strong> A limit cut a run short, so the rest could not be compared.
      </>
    );
  }
  if (verdict !== "different") {
    return (
      <>
        <strong>No difference.</strong> {BROWSER} prints the same{ending !== "unknown" && " and ends the same way"}
        {verdict === "wording" && ", but for the wording of errors, which the standards leave open"}.
        {browser.standIns.length > 0 && " Some of what the program uses was not compared: see below."}
      </>
    );
  }
  const count = rows.filter(({ agreement }) => agreement === "different").length;
  const output = reordered ? "the order of its output" : `${formatCount(count, "line")} of output`;
  const parts = [count > 0 && output, ending === "different" && "how the run ends"].filter(Boolean);
  return (
    <>
      <strong>{BROWSER} differs</strong> in {parts.join(", and in ")}.
      {reordered && " The standards fix the order of promises, but not always that of tasks such as reading a body."}
      {unsteady && " It did something else again on a second run, so the program depends on real timing."}
    </>
  );
}

function Gaps({ browser, source }: CheckedComparison): ReactNode {
  const gaps = describeGaps(browser.missing, source);
  const list = (mentioned: boolean): string =>
    gaps.flatMap((gap) => (gap.mentioned === mentioned ? [gap.label] : [])).join(", ");
  if (gaps.length === 0) return null;
  return (
    <section className="compare-notes" aria-label="What this browser lacks">
      <h3>What this browser lacks</h3>
      <ul>
        {list(true) && (
          <li data-mentioned>
            <strong>In this program:</strong> <WithCode text={list(true)} />.
          </li>
        )}
        {list(false) && (
          <li>
            Not in this program: <WithCode text={list(false)} />.
          </li>
        )}
      </ul>
    </section>
  );
}

function Caveats({ browser, ending, engine, hasRules }: CheckedComparison & { hasRules: boolean }): ReactNode {
  const cutShort = [engine, browser].some(({ end }) => end.kind === "limit");
  const caveats = [
    ...explainStandIns(browser.standIns),
    ending === "unknown" &&
      !cutShort &&
      "The program ends with a read or write still waiting. A browser does not tell of those, so its run counts as finished.",
    hasRules && "No browser has the what-if rules, so both runs left them off.",
    "A browser hides its queues, tees and pipes, so only what the program prints and how it ends are compared.",
  ];
  return (
    <section className="compare-notes" aria-label="What could not be compared">
      <h3>What could not be compared</h3>
      <ul>
        {caveats.map(
          (text) =>
            text && (
              <li key={text}>
                <WithCode text={text} />
              </li>
            ),
        )}
      </ul>
    </section>
  );
}
