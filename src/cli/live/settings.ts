import type { RuleName } from "../../trace/rules";

/** The environment variable through which a program's process gets its settings. */
export const SETTINGS_VARIABLE = "STREAMSCOPE_LIVE";

export interface LiveSettings {
  /** The folder that the process writes its batches to. */
  spool: string;
  /** Files are named by their path from this folder. */
  folder: string;
  previews: boolean;
  /** Set if the command started the program. Otherwise streamscope/register did, and subprocesses are recorded too. */
  command?: {
    /** The real path of the program, and what the person called it. */
    entry: string;
    name: string;
    json: boolean;
    rules: RuleName[];
    scenario?: string;
    /** False if the program has a loader of its own, which may compile TypeScript. */
    runsTypeScript: boolean;
  };
}
