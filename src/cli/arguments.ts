import { parseArgs } from "node:util";
import { isRuleName, RULE_NAMES, type RuleName } from "../trace/rules";
import { formatScenario, onlyCuts, parseScenario, SCENARIO_NAMES, ScenarioError } from "../trace/scenario";
import { takeNodeFlags } from "./node-flags";

/** From the worst to the mildest. */
const SEVERITIES = ["error", "warning", "note"] as const;
type Severity = (typeof SEVERITIES)[number];

export function isAtLeast(severity: Severity, mildest: Severity): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(mildest);
}

/** A wrong call or unreadable input: one line on stderr, and exit status 2. */
export class UsageError extends Error {}

export interface ServeCommand {
  name: "serve";
  /** A trace or a program to show. */
  file?: string;
  /** Unset means the usual port, or any if that is busy. */
  port?: number;
  open: boolean;
}

export interface RunCommand {
  name: "run";
  file: string;
  json: boolean;
  rules: RuleName[];
  previews: boolean;
  /** Where to save the trace. */
  trace?: string;
  open: boolean;
  live: boolean;
  /** The live program's own arguments. */
  args: string[];
  /** Node's own flags, for the live program's process. */
  nodeFlags: string[];
  complete: boolean;
  profile: boolean;
  stress: boolean;
  scenario?: string;
  /** The mildest finding that makes the exit status 1. */
  failOn: Severity;
}

export type Command = ServeCommand | RunCommand | { name: "help" } | { name: "version" };

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  port: { type: "string" },
  "no-open": { type: "boolean" },
  json: { type: "boolean" },
  rule: { type: "string", multiple: true },
  trace: { type: "string" },
  live: { type: "boolean" },
  open: { type: "boolean" },
  "no-previews": { type: "boolean" },
  complete: { type: "boolean" },
  profile: { type: "boolean" },
  stress: { type: "boolean" },
  scenario: { type: "string" },
  "fail-on": { type: "string" },
} as const;
type OptionName = keyof typeof OPTIONS;

const OPTIONS_OF: Record<"serve" | "run", OptionName[]> = {
  serve: ["port", "no-open"],
  run: ["json", "rule", "trace", "live", "open", "no-previews", "complete", "profile", "stress", "scenario", "fail-on"],
};

/** Options that cannot be given together, and why. */
const CONFLICTS: [OptionName, OptionName, string][] = [
  [
    "stress",
    "live",
    "a live program may change things in the real world, so it is run only once. Use --scenario with --live.",
  ],
  ["stress", "scenario", "--stress tries every scenario, and --scenario replays one."],
  ["complete", "live", "a live program runs exactly as it is written."],
];

export function readCommand(given: string[]): Command {
  const isOwn = (flag: string): boolean => Object.hasOwn(OPTIONS, flag.slice(2));
  const { nodeFlags, rest: args } = takeNodeFlags(given, isOwn);
  // Not strict, because Node's own messages run to several sentences.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  if (values.help) return { name: "help" };
  if (values.version) return { name: "version" };
  const name = positionals[0] === "run" ? "run" : "serve";
  for (const token of tokens) if (token.kind === "option") checkOption(name, token);
  if (nodeFlags.length > 0 && !values.live) {
    throw new UsageError(`${nodeFlags[0]} is one of Node's flags, and goes only with run --live.`);
  }
  for (const [first, second, why] of CONFLICTS) {
    if (values[first] && values[second]) throw new UsageError(`--${first} does not go with --${second}: ${why}`);
  }

  if (name === "serve") {
    if (positionals.length > 1) {
      throw new UsageError(`unexpected argument "${positionals[1]}". To run a program, use: streamscope run FILE`);
    }
    const port = values.port === undefined ? undefined : readPort(String(values.port));
    return { name, file: positionals[0], port, open: !values["no-open"] };
  }
  const [, file, ...rest] = positionals;
  const live = values.live === true;
  if (file === undefined) throw new UsageError("run needs a file: streamscope run FILE");
  if (rest.length > 0 && !live) {
    throw new UsageError(`run takes one file, but was also given "${rest[0]}". Only --live passes arguments on.`);
  }
  if (file === "-" && live) throw new UsageError("--live needs a file, and leaves standard input to the program.");
  return {
    name,
    file,
    json: values.json === true,
    rules: [...new Set([values.rule ?? []].flat().map((rule) => readRule(String(rule))))],
    previews: !values["no-previews"],
    trace: values.trace === undefined ? undefined : String(values.trace),
    open: values.open === true,
    live,
    args: rest,
    nodeFlags,
    complete: values.complete === true,
    profile: values.profile === true,
    stress: values.stress === true,
    scenario: values.scenario === undefined ? undefined : readScenario(String(values.scenario), live),
    failOn: readSeverity(String(values["fail-on"] ?? "error")),
  };
}

function checkOption(command: "serve" | "run", option: { name: string; rawName: string; value?: string }): void {
  const { name, rawName, value } = option;
  if (!Object.hasOwn(OPTIONS, name)) {
    const hint = command === "run" ? " A live program's own options go after --." : "";
    throw new UsageError(`unknown option ${rawName}.${hint} See streamscope --help.`);
  }
  if (!OPTIONS_OF[command].includes(name as OptionName)) {
    throw new UsageError(
      `${rawName} ${command === "run" ? "does not go" : "goes only"} with run. See streamscope --help.`,
    );
  }
  const takesValue = OPTIONS[name as OptionName].type === "string";
  if (takesValue && (!value || value.startsWith("--"))) throw new UsageError(`${rawName} needs a value.`);
  if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
}

export function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--port needs a number from 0 to 65535, not "${text}".`);
}

export function readSeverity(text: string): Severity {
  const severity = SEVERITIES.find((one) => one === text);
  if (severity) return severity;
  throw new UsageError(`--fail-on needs error, warning or note, not "${text}".`);
}

function readScenario(text: string, live: boolean): string {
  try {
    const scenario = parseScenario(text);
    if (!live || onlyCuts(scenario)) return formatScenario(scenario);
    const allowed = SCENARIO_NAMES.filter((name) => onlyCuts({ name })).join(", ");
    throw new UsageError(
      `the scenario ${scenario.name} does not go with --live, where a scenario can only change how the bodies from fetch() are cut: ${allowed}.`,
    );
  } catch (error) {
    throw error instanceof ScenarioError ? new UsageError(`--scenario cannot be read. ${error.message}`) : error;
  }
}

function readRule(name: string): RuleName {
  if (isRuleName(name)) return name;
  throw new UsageError(`unknown rule "${name}". The rules are ${RULE_NAMES.join(", ")}.`);
}
