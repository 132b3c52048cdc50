import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import type { RuleName } from "../../trace/rules";
import type { AppState } from "../store";
import { useApp } from "../store/context";
import { isViewingTrace } from "../store/run";

/** The rules of an opened trace, or else those that are switched on. */
export function rulesInForce(state: AppState): RuleName[] {
  return isViewingTrace(state) && state.analysis ? state.analysis.trace.rules : state.rules;
}

/** Says that what is shown is not the standard, while any rule is on. `children` go at its end. */
export function RulesMark({ children }: { children?: ReactNode }): ReactNode {
  const inForce = useApp(rulesInForce);
  // Until the next run, the picture is still that of the rules that it ran under.
  const shown = useApp((state) => state.analysis?.trace.rules);
  const rules = [...new Set([...inForce, ...(shown ?? [])])];
  if (rules.length === 0) return null;
  return (
    <div className="rules-mark" data-severity="warning" data-rules-mark>
      <FlaskConical size={15} aria-hidden />
      <p role="status">
        <strong>Not the standard.</strong> What-if {rules.length === 1 ? "rule" : "rules"}:{" "}
        <code>{rules.join(", ")}</code>
      </p>
      {children}
    </div>
  );
}
