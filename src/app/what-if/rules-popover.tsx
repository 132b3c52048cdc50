import { lazy, Suspense, useState, type ReactElement, type ReactNode } from "react";
import type { RuleName } from "../../trace/rules";
import { Boundary } from "../ui/boundary";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";
import type { RuleSwitchesProps } from "./rule-switches";

const RuleSwitches = lazy(() => import("./rule-switches"));

export function RulesPopover({ trigger, ...props }: RuleSwitchesProps & { trigger: ReactElement }): ReactNode {
  const { rules, onChange, onSideBySide } = props;
  const [open, setOpen] = useState(false);
  const showSideBySide = (rule: RuleName): void => {
    setOpen(false);
    onSideBySide?.(rule);
  };
  return (
    <Popover label="What-if rules" className="rules-popover" trigger={trigger} open={open} onOpenChange={setOpen}>
      <div className="rule-head">
        <h2>What if the rules were different?</h2>
        {onChange && (
          <Button variant="link" aria-disabled={rules.length === 0} onClick={() => rules.length > 0 && onChange([])}>
            All off
          </Button>
        )}
      </div>
      <p className="rule-teaches">
        {onChange
          ? "Each was tried, proposed or shipped somewhere. None is the standard."
          : "An opened trace keeps the rules that it was recorded under."}
      </p>
      <Boundary name="The rules">
        <Suspense>
          <RuleSwitches {...props} onSideBySide={onSideBySide && showSideBySide} />
        </Suspense>
      </Boundary>
    </Popover>
  );
}
