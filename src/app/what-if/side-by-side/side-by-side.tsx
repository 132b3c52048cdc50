import { Crosshair, X } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import type { Analysis } from "../../../analysis/analyse";
import type { RuleName } from "../../../trace/rules";
import { LevelSwitch } from "../../stage-view/level-switch";
import { createAppStore, type AppStore } from "../../store";
import { StoreContext, useApp, useAppStore } from "../../store/context";
import { Button } from "../../ui/button";
import { ScenarioMark } from "../../stress/scenario-mark";
import { changeRules } from "../change-rules";
import { conductorOf, setSideBySide } from "../side-by-side-state";
import { Conductor } from "./conductor";
import { RunView } from "./run-view";
import { SharedTimeline } from "./shared-timeline";
import styles from "./side-by-side.own.css?inline";

/** The store's own run, beside a run of the same program under `otherRules`. */
export default function SideBySide({ otherRules }: { otherRules: RuleName[] }): ReactNode {
  const store = useAppStore();
  const rules = useApp((state) => state.rules);
  const [other] = useState(createAppStore);
  const conductor = useSecondRun(other, otherRules);
  // The standard reads best first, whichever store has it.
  const order = rules.length > 0 && otherRules.length === 0 ? [1, 0] : [0, 1];
  const follow = useApp((state) => state.follow);
  useSameView(other);
  return (
    <div className="both">
      <style>{styles}</style>
      <div className="both-head">
        <h2>One program, two sets of rules</h2>
        <LevelSwitch />
        <Button
          variant="quiet"
          icon={Crosshair}
          aria-pressed={follow}
          onClick={() => store.getState().setStageOptions({ follow: !follow })}
        >
          Follow the action
        </Button>
        <Button variant="quiet" icon={X} onClick={() => setSideBySide(store, undefined)}>
          Show one run
        </Button>
      </div>
      <ScenarioMark />
      <div className="both-runs">
        {order.map((side, place) => (
          <StoreContext key={side} value={side === 0 ? store : other}>
            <RunView
              side={side}
              label={place === 0 ? "First run" : "Second run"}
              rules={side === 0 ? rules : otherRules}
              onChange={(next) => (side === 0 ? changeRules : setSideBySide)(store, next)}
              conductor={conductor}
            />
          </StoreContext>
        ))}
      </div>
      <div className="both-foot">
        {conductor ? (
          <SharedTimeline conductor={conductor} rules={[rules, otherRules]} order={order} />
        ) : (
          <p className="timeline-empty">One timeline will move both runs, and chart the bytes that each holds.</p>
        )}
      </div>
    </div>
  );
}

/** Two pictures can be compared only if they are drawn alike, so the second takes the level that the first has come to. */
function useSameView(other: AppStore): void {
  const level = useApp((state) => state.shownLevel);
  const follow = useApp((state) => state.follow);
  useEffect(() => other.getState().setStageOptions({ level, follow }), [other, level, follow]);
}

/** Runs in `other` whatever the page's store has just run, and gives what moves the two together once it has. */
function useSecondRun(other: AppStore, rules: RuleName[]): Conductor | undefined {
  const store = useAppStore();
  const first = useApp((state) => state.analysis);
  const [ready, setReady] = useState<{ first: Analysis; rules: RuleName[]; conductor: Conductor }>();

  useEffect(() => {
    const { ranSource: source, name, notify } = store.getState();
    if (!first || source === undefined) return;
    const { openProgram, run, clearRun } = other.getState();
    let stop: (() => void) | undefined;
    openProgram({ source, name, rules, scenario: first.trace.scenario });
    void run({ autoplay: false }).then((second) => {
      const { notice } = other.getState();
      if (notice) notify(notice);
      if (!second) return;
      const conductor = new Conductor([store, other], [first, second]);
      stop = conductor.start();
      setReady({ first, rules, conductor });
    });
    return () => {
      stop?.();
      clearRun();
    };
  }, [store, other, first, rules]);

  const conductor = ready && ready.first === first && ready.rules === rules ? ready.conductor : undefined;
  useEffect(() => {
    conductorOf(store).setState(conductor, true);
    return () => conductorOf(store).setState(undefined, true);
  }, [store, conductor]);
  return conductor;
}
