import { Zap } from "lucide-react";
import type { ReactNode } from "react";
import type { StressFinding } from "../../analysis/stress/types";
import { msg, sentences, type Message } from "../../model/message";
import { isScenarioName, SCENARIOS } from "../../trace/scenario";
import { useApp, useAppStore } from "../store/context";
import { isViewingTrace } from "../store/run";
import { Button } from "../ui/button";
import { MessageText } from "../ui/message-text";
import { ComparedOutputs } from "./compared-outputs";
import { showScenario } from "./stress-state";
import { useVerdict, type Verdict } from "./use-verdict";

export default function ScenarioBanner({ scenario }: { scenario: string }): ReactNode {
  const app = useAppStore();
  const canTurnOff = useApp((state) => !isViewingTrace(state));
  const verdict = useVerdict();
  const chosen = useApp((state) => state.chosenFinding?.finding);
  const finding = verdict?.findings.find(({ effect }) => effect === chosen?.effect) ?? verdict?.findings[0];
  const comparison = (finding ?? verdict)?.comparison;
  const [name] = scenario.split(":");
  return (
    <section className="scenario-banner" aria-label="Stress scenario" data-verdict={verdict?.verdict}>
      <div className="scenario-head">
        <Zap size={15} aria-hidden />
        <p>
          <strong>Stress scenario{isScenarioName(name) && `: ${SCENARIOS[name].title.toLowerCase()}`}</strong>{" "}
          <code>{scenario}</code>
        </p>
        {finding && <GoToButton finding={finding} />}
        {canTurnOff && (
          <Button variant="link" onClick={() => void showScenario(app, undefined)}>
            Turn off
          </Button>
        )}
      </div>
      <p role="status">
        {verdict && <MessageText message={finding ? sentences(finding.message, finding.fix) : tellVerdict(verdict)} />}
      </p>
      {comparison && <ComparedOutputs comparison={comparison} />}
    </section>
  );
}

function GoToButton({ finding }: { finding: StressFinding }): ReactNode {
  const chooseFinding = useApp((state) => state.chooseFinding);
  const app = useAppStore();
  function goTo(): void {
    const { panel } = app.getState();
    chooseFinding(finding, "effect");
    app.setState({ panel });
  }
  return (
    <Button variant="link" onClick={goTo}>
      Go to where it goes wrong
    </Button>
  );
}

function tellVerdict({ verdict, condition, remark }: Verdict): Message {
  if (verdict === "survives") return sentences(msg`The program survives${condition && msg` if ${condition}`}`, remark);
  return sentences(verdict === "not judged" ? "This run is not judged" : "This scenario changes nothing here", remark);
}
