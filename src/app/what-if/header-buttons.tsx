import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import type { RuleName } from "../../trace/rules";
import { CompareButton } from "../compare/compare-button";
import { useApp, useAppStore } from "../store/context";
import { isViewingTrace } from "../store/run";
import { Button } from "../ui/button";
import { changeRules, withRule } from "./change-rules";
import { rulesInForce } from "./rules-mark";
import { RulesPopover } from "./rules-popover";
import { setSideBySide } from "./side-by-side-state";

export default function HeaderButtons(): ReactNode {
  const store = useAppStore();
  const rules = useApp(rulesInForce);
  const viewingTrace = useApp(isViewingTrace);
  const isStandard = rules.length === 0;
  const state = isStandard ? "standard" : "not standard";

  function showSideBySide(rule: RuleName): void {
    setSideBySide(store, withRule(rules, rule, !rules.includes(rule)));
    void store.getState().run();
  }

  const trigger = (
    <Button
      className="rules-button"
      data-standard={isStandard}
      aria-label={`Rules: ${state}`}
      icon={isStandard ? undefined : FlaskConical}
    >
      <span>
        Rules<span className="wide-only">: {state}</span>
      </span>
    </Button>
  );
  return (
    <>
      <RulesPopover
        trigger={trigger}
        rules={rules}
        onChange={viewingTrace ? undefined : (next) => changeRules(store, next)}
        onSideBySide={viewingTrace ? undefined : showSideBySide}
      />
      <CompareButton />
    </>
  );
}
