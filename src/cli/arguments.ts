import { parseArgs } from "node:util";
import { isRuleName, RULE_NAMES, type RuleName } from "../trace/rules";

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
}

export type Command = ServeCommand | RunCommand | { name: "help" } | { name: "version" };

export const HELP = `Streamscope runs code that uses streams, Request, Response and Cache, and shows what happens.

Usage
  streamscope [TRACE] [--port N] [--no-open]
      Serve the app on this machine, and open it in a browser. TRACE is a trace file, or a program, to show.
  streamscope run FILE [--json] [--trace OUT] [--rule NAME]... [--live] [--open] [--no-previews] [-- ARG...]
      Run a JavaScript or TypeScript program. Its console goes to stdout, and findings to stderr.

Options
  --port N       The port to serve on. 0 picks a free one.
  --no-open      Do not open a browser.
  --json         Print only { console, findings, events, end }, as JSON.
  --trace OUT    Save the trace to a file.
  --rule NAME    Run under a what-if rule, which is not the standard:
                 ${RULE_NAMES.slice(0, 4).join(", ")},
                 ${RULE_NAMES.slice(4).join(", ")}
  --live         Run a Node program of your own, with its imports, on the real clock and network.
                 It gets the arguments after --, and can do all that it can under node.
  --open         Show the trace in a browser once the program has ended.
  --no-previews  Keep the content of chunks out of the trace.
  -h, --help     Show this help.
  -v, --version  Show the version.

Exit status
  0  finished with no error finding
  1  an error finding, a stall, an uncaught error or a limit
  2  a wrong call or unreadable input
  Under --live, a program that sets a status other than 0 keeps it.
`;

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
} as const;
type OptionName = keyof typeof OPTIONS;

const OPTIONS_OF: Record<"serve" | "run", OptionName[]> = {
  serve: ["port", "no-open"],
  run: ["json", "rule", "trace", "live", "open", "no-previews"],
};

export function readCommand(args: string[]): Command {
  // Not strict, because Node's own messages run to several sentences.
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  if (values.help) return { name: "help" };
  if (values.version) return { name: "version" };
  const name = positionals[0] === "run" ? "run" : "serve";
  for (const token of tokens) if (token.kind === "option") checkOption(name, token);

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

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new UsageError(`--port needs a number from 0 to 65535, not "${text}".`);
}

function readRule(name: string): RuleName {
  if (isRuleName(name)) return name;
  throw new UsageError(`unknown rule "${name}". The rules are ${RULE_NAMES.join(", ")}.`);
}
