import { parseArgs } from "node:util";
import { isRuleName, RULE_NAMES, type RuleName } from "../trace/rules";

/** A wrong call or unreadable input: one line on stderr, and exit status 2. */
export class UsageError extends Error {}

export interface ServeCommand {
  name: "serve";
  /** Unset means the usual port, or any if that is busy. */
  port?: number;
  open: boolean;
}

export interface RunCommand {
  name: "run";
  file: string;
  json: boolean;
  rules: RuleName[];
}

export type Command = ServeCommand | RunCommand | { name: "help" } | { name: "version" };

export const HELP = `Streamscope runs code that uses streams, Request, Response and Cache, and shows what happens.

Usage
  streamscope [--port N] [--no-open]
      Serve the app on this machine, and open it in a browser.
  streamscope run FILE [--json] [--rule NAME]...
      Run a JavaScript or TypeScript program. Its console goes to stdout, and findings to stderr.

Options
  --port N      The port to serve on. 0 picks a free one.
  --no-open     Do not open a browser.
  --json        Print only { console, findings, events, end }, as JSON.
  --rule NAME   Run under a what-if rule, which is not the standard:
                ${RULE_NAMES.slice(0, 4).join(", ")},
                ${RULE_NAMES.slice(4).join(", ")}
  -h, --help    Show this help.
  -v, --version Show the version.

Exit status
  0  finished with no error finding
  1  an error finding, a stall, an uncaught error or a limit
  2  a wrong call or unreadable input
`;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  port: { type: "string" },
  "no-open": { type: "boolean" },
  json: { type: "boolean" },
  rule: { type: "string", multiple: true },
} as const;
type OptionName = keyof typeof OPTIONS;

const OPTIONS_OF: Record<"serve" | "run", OptionName[]> = { serve: ["port", "no-open"], run: ["json", "rule"] };

export function readCommand(args: string[]): Command {
  // Not strict, because Node's own messages run to several sentences.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  if (values.help) return { name: "help" };
  if (values.version) return { name: "version" };
  const name = positionals[0] === "run" ? "run" : "serve";
  for (const token of tokens) if (token.kind === "option") checkOption(name, token);

  if (name === "serve") {
    if (positionals.length > 0) {
      throw new UsageError(`unexpected argument "${positionals[0]}". To run a program, use: streamscope run FILE`);
    }
    return {
      name,
      port: values.port === undefined ? undefined : readPort(String(values.port)),
      open: !values["no-open"],
    };
  }
  if (positionals.length < 2) throw new UsageError("run needs a file: streamscope run FILE");
  if (positionals.length > 2) throw new UsageError(`run takes one file, but was also given "${positionals[2]}".`);
  const rules = [values.rule ?? []].flat().map((rule) => readRule(String(rule)));
  return { name, file: positionals[1], json: values.json === true, rules: [...new Set(rules)] };
}

function checkOption(command: "serve" | "run", option: { name: string; rawName: string; value?: string }): void {
  const { name, rawName, value } = option;
  if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`unknown option ${rawName}. See streamscope --help.`);
  if (!OPTIONS_OF[command].includes(name as OptionName)) {
    throw new UsageError(
      `${rawName} ${command === "run" ? "does not go" : "goes only"} with run. See streamscope --help.`,
    );
  }
  const takesValue = OPTIONS[name as OptionName].type === "string";
  if (takesValue && (value === undefined || value.startsWith("--"))) throw new UsageError(`${rawName} needs a value.`);
  if (!takesValue && value !== undefined) throw new UsageError(`${rawName} takes no value.`);
}

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--port needs a number from 0 to 65535, not "${text}".`);
}

function readRule(name: string): RuleName {
  if (isRuleName(name)) return name;
  throw new UsageError(`unknown rule "${name}". The rules are ${RULE_NAMES.join(", ")}.`);
}
