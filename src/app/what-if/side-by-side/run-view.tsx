import { ChevronDown, FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import type { RuleName } from "../../../trace/rules";
import ConsolePanel from "../../panels/console-panel";
import Caption from "../../stage-view/caption";
import { StagePane } from "../../stage-view/stage-pane";
import { useApp } from "../../store/context";
import { Button } from "../../ui/button";
import { END_NAMES } from "../../ui/format";
import { nameRules } from "../rule-texts";
import { RulesPopover } from "../rules-popover";
import type { Conductor } from "./conductor";
import { formatHeld } from "./held-words";

interface RunViewProps {
  side: number;
  label: string;
  rules: RuleName[];
  onChange(rules: RuleName[]): void;
  /** Unset until both runs are in. */
  conductor?: Conductor;
}

/** The run of the nearest store: its rules, what it holds, its picture and its console. */
export function RunView({ side, label, rules, onChange, conductor }: RunViewProps): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const end = analysis?.trace.end;
  const isStandard = rules.length === 0;
  const trigger = (
    <Button className="rules-button" data-standard={isStandard} icon={isStandard ? undefined : FlaskConical}>
      <span className="visually-hidden">{label}: </span>
      <span className="run-rules">{isStandard ? "The standard" : `Not the standard: ${nameRules(rules)}`}</span>
      <ChevronDown size={14} aria-hidden />
    </Button>
  );
  return (
    <section className="run-view" aria-label={label} data-standard={isStandard}>
      <div className="run-head">
        <RulesPopover trigger={trigger} rules={rules} onChange={onChange} />
        <div className="run-held">{conductor && <HeldMeter conductor={conductor} side={side} />}</div>
      </div>
      <StagePane label={`${label}'s picture`} bare />
      <Caption />
      <div className="run-console">
        {analysis ? (
          <ConsolePanel analysis={analysis} />
        ) : (
          <p className="empty">What this run prints will appear here.</p>
        )}
      </div>
      {end && end.kind !== "finished" && (
        <p className="run-end" data-severity={end.kind === "error" ? "error" : "warning"} title={end.message}>
          <strong>{END_NAMES[end.kind]}.</strong> {end.message}
        </p>
      )}
    </section>
  );
}

function HeldMeter({ conductor, side }: { conductor: Conductor; side: number }): ReactNode {
  const held = conductor.held[side];
  const amount = useStore(conductor.beat, ({ moment }) => held.afterStep[moment]);
  const text = formatHeld(held, amount);
  return (
    <>
      <p aria-hidden>
        <strong>{text}</strong> held
      </p>
      <div
        className="run-meter"
        role="meter"
        aria-label="Held in queues"
        aria-valuemin={0}
        aria-valuemax={conductor.scale}
        aria-valuenow={amount}
        aria-valuetext={text}
      >
        <div style={{ width: `${(100 * amount) / (conductor.scale || 1)}%` }} />
      </div>
    </>
  );
}
