/** The what-if rules: designs that were tried, proposed or shipped somewhere, and are not the standard. */
export const RULE_NAMES = [
  "auto-clone",
  "null-body-used",
  "null-body-rejects",
  "cache-post",
  "async-iterable-body",
  "foreign-streams",
  "empty-not-null",
] as const;
export type RuleName = (typeof RULE_NAMES)[number];

export function isRuleName(name: string): name is RuleName {
  return (RULE_NAMES as readonly string[]).includes(name);
}
