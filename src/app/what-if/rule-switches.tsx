import { Columns2, ExternalLink } from "lucide-react";
import { Switch } from "radix-ui";
import { useId, type ReactNode } from "react";
import { RULE_NAMES, type RuleName } from "../../trace/rules";
import { Button } from "../ui/button";
import { WithCode } from "../ui/with-code";
import { withRule } from "./change-rules";
import { RULES } from "./rule-texts";

export interface RuleSwitchesProps {
  rules: readonly RuleName[];
  /** Left out, the switches cannot be changed. */
  onChange?(rules: RuleName[]): void;
  /** Offers to show the program with and without each rule. */
  onSideBySide?(rule: RuleName): void;
}

export default function RuleSwitches(props: RuleSwitchesProps): ReactNode {
  return (
    <ul className="rule-list">
      {RULE_NAMES.map((rule) => (
        <Rule key={rule} rule={rule} {...props} />
      ))}
    </ul>
  );
}

function Rule({ rule, rules, onChange, onSideBySide }: RuleSwitchesProps & { rule: RuleName }): ReactNode {
  const id = useId();
  const { changes, teaches, source } = RULES[rule];
  return (
    <li className="rule">
      <Switch.Root
        id={id}
        className="rule-switch"
        aria-describedby={`${id}-changes`}
        checked={rules.includes(rule)}
        disabled={!onChange}
        onCheckedChange={(on) => onChange?.(withRule(rules, rule, on))}
      >
        <Switch.Thumb />
      </Switch.Root>
      <div className="rule-head">
        <label htmlFor={id}>{rule}</label>
        {onSideBySide && (
          <Button
            variant="link"
            icon={Columns2}
            aria-label={`Side by side, with and without ${rule}`}
            onClick={() => onSideBySide(rule)}
          >
            Side by side
          </Button>
        )}
      </div>
      <p id={`${id}-changes`}>
        <WithCode text={changes} />
      </p>
      <p className="rule-teaches">
        <WithCode text={teaches} />{" "}
        <a href={source.url} target="_blank" rel="noreferrer">
          {source.label}
          <ExternalLink size={11} aria-hidden />
        </a>
      </p>
    </li>
  );
}
