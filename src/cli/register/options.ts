import { parseArgs } from "node:util";
import { readPort, readSeverity, UsageError, type RunCommand } from "../arguments";

/** With streamscope/register there is no command line, so the options come in this environment variable. */
export const OPTIONS_VARIABLE = "STREAMSCOPE_OPTIONS";

export interface RegisterOptions extends Pick<RunCommand, "open" | "previews" | "trace"> {
  port?: number;
  /** Unset leaves the program's exit status alone. */
  failOn?: RunCommand["failOn"];
}

const OPTIONS = {
  open: { type: "boolean" },
  port: { type: "string" },
  trace: { type: "string" },
  "no-previews": { type: "boolean" },
  "fail-on": { type: "string" },
} as const;

export function readRegisterOptions(text: string = ""): RegisterOptions {
  // As in NODE_OPTIONS, double quotes keep a path with spaces together.
  const args = (text.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ""));
  try {
    const { values } = parseArgs({ args, options: OPTIONS });
    return {
      open: values.open === true,
      previews: !values["no-previews"],
      trace: values.trace,
      port: values.port === undefined ? undefined : readPort(values.port),
      failOn: values["fail-on"] === undefined ? undefined : readSeverity(values["fail-on"]),
    };
  } catch (error) {
    const known = Object.keys(OPTIONS).map((name) => `--${name}`);
    const [cause] = (error as Error).message.split(/(?<=\.)\s/);
    throw new UsageError(`${OPTIONS_VARIABLE}: ${cause.replace(/\.$/, "")}. It takes ${known.join(", ")}.`);
  }
}
