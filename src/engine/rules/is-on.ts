import type { RuleName } from "../../trace/rules";
import { host } from "../host";

export function isOn(rule: RuleName): boolean {
  return host().rules.includes(rule);
}
