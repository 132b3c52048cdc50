/** Node takes these on its command line, though not in NODE_OPTIONS. */
const COMMAND_LINE_ONLY = ["--env-file", "--env-file-if-exists", "--expose-gc", "--stack-size"];
/** The flags whose value people write as a separate argument. */
const WITH_VALUE = [
  "--import",
  "--require",
  "-r",
  "--loader",
  "--conditions",
  "-C",
  "--env-file",
  "--env-file-if-exists",
];

/** Separates Node's own flags, such as `--inspect`, from the command's arguments. What follows `--` is left alone. */
export function takeNodeFlags(
  args: string[],
  isOwn: (flag: string) => boolean,
): { nodeFlags: string[]; rest: string[] } {
  const nodeFlags: string[] = [];
  const rest: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (argument === "--") return { nodeFlags, rest: [...rest, ...args.slice(index)] };
    const [flag] = argument.split("=");
    const isNodes =
      flag.startsWith("-") && (process.allowedNodeEnvironmentFlags.has(flag) || COMMAND_LINE_ONLY.includes(flag));
    if (!isNodes || isOwn(flag)) rest.push(argument);
    else nodeFlags.push(argument, ...(WITH_VALUE.includes(argument) ? args.slice(++index, index + 1) : []));
  }
  return { nodeFlags, rest };
}
