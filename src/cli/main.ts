#!/usr/bin/env node
import { version } from "../../package.json";
import { readCommand, UsageError } from "./arguments";
import { HELP } from "./help";
import { printableLine, write } from "./terminal";

async function main(args: string[]): Promise<number> {
  const command = readCommand(args);
  switch (command.name) {
    case "run":
      return (await import("./run")).run(command);
    case "serve":
      return (await import("./serve")).serve(command);
    default:
      await write(process.stdout, command.name === "help" ? HELP : `${version}\n`);
      return 0;
  }
}

// Exiting outright, since a thread that is stuck inside a built-in could otherwise hold the process open.
main(process.argv.slice(2)).then(process.exit, async (error: unknown) => {
  if (!(error instanceof UsageError)) throw error;
  await write(process.stderr, printableLine(`streamscope: ${error.message}`));
  process.exit(2);
});
