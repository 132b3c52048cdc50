import { CircleCheck, CircleDashed, CircleHelp, CircleMinus, TriangleAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import type { StressFinding, StressRow } from "../../analysis/stress/types";
import { formatCount } from "../../trace/format";
import { SCENARIOS, STRESS_SCENARIOS, type ScenarioName } from "../../trace/scenario";
import { useApp, useAppStore } from "../store/context";
import { Button } from "../ui/button";
import { MessageText } from "../ui/message-text";
import { startStress } from "./start-stress";
import { isCurrent, showScenario, stressOf, type StressState } from "./stress-state";

type Status = StressRow["verdict"] | "running" | "waiting" | "not run";

const ICONS: Partial<Record<Status, LucideIcon>> = {
  survives: CircleCheck,
  fails: TriangleAlert,
  "not judged": CircleHelp,
  "does not apply": CircleMinus,
};

export default function StressPanel(): ReactNode {
  const app = useAppStore();
  const state = useStore(stressOf(app));
  const current = useApp((program) => isCurrent(state, program));
  const { rows, stopper } = state;
  const statusOf = (index: number): Status =>
    rows[index]?.verdict ?? (!stopper ? "not run" : index === rows.length ? "running" : "waiting");
  return (
    <div className="stress">
      <div className="stress-summary">
        <p role="status">{current ? summaryOf(state) : "The program has changed since this stress."}</p>
        {!current && !stopper && (
          <Button variant="link" onClick={() => void startStress(app)}>
            Stress it again
          </Button>
        )}
      </div>
      <ul aria-label="Scenarios">
        {STRESS_SCENARIOS.map((name, index) => (
          <Row key={name} name={name} status={statusOf(index)} row={rows[index]} current={current} />
        ))}
      </ul>
    </div>
  );
}

function summaryOf({ rows, stopper, failure }: StressState): string {
  if (failure) return `The stress could not go on: ${failure}`;
  if (stopper) return "Trying each scenario…";
  if (rows.length < STRESS_SCENARIOS.length) return "Stopped before every scenario had been tried.";
  const tried = rows.filter(({ verdict }) => verdict !== "does not apply").length;
  if (tried === 0) return "No scenario applies. They change the network and its visitors, and this run uses neither.";
  const survived = rows.filter(({ verdict }) => verdict === "survives").length;
  return `It survives ${survived} of ${formatCount(tried, "scenario")}. Choose one to play it.`;
}

interface RowProps {
  name: ScenarioName;
  status: Status;
  row?: StressRow;
  /** False once the program has been edited, so that the moment of a finding is no longer known. */
  current: boolean;
}

function Row({ name, status, row, current }: RowProps): ReactNode {
  const app = useAppStore();
  const shown = useApp((state) => state.scenario);
  const Icon = ICONS[status] ?? CircleDashed;
  const [first, ...others] = row?.findings ?? [];
  async function play(button: Element, scenario?: string, finding?: StressFinding): Promise<void> {
    await showScenario(app, scenario, current ? finding : undefined);
    // In one column, the picture is far above this panel.
    button.closest(".stack")?.scrollTo({ top: 0 });
  }
  const choice = (scenario: string | undefined, finding: StressFinding | undefined, content: ReactNode): ReactNode => (
    <button
      key={finding && `${finding.kind} ${finding.effect.site.line}`}
      type="button"
      disabled={scenario === undefined}
      aria-current={scenario !== undefined && scenario === shown}
      onClick={({ currentTarget }) => void play(currentTarget, scenario, finding)}
    >
      {content}
      {finding && (
        <span className="stress-detail">
          <MessageText message={finding.title} />
          {finding.effect.site.line > 0 && ` (line ${finding.effect.site.line})`}
        </span>
      )}
    </button>
  );
  return (
    <li className="stress-row" data-scenario={name} data-status={status}>
      {choice(
        row?.scenario,
        first,
        <>
          <Icon size={15} aria-hidden />
          <span>{SCENARIOS[name].title}</span>
          <span className="stress-status">{status}</span>
          {row?.remark && <span className="stress-detail">{row.remark}</span>}
        </>,
      )}
      {others.map((finding) => choice(finding.scenario, finding, null))}
    </li>
  );
}
