import type { AddedBlock } from "../../trace/added-lines";

/** What a snippet needs in order to run. A program that needs nothing has no blocks and no notes. */
export interface Completion {
  added: AddedBlock[];
  /** The names that got a stand-in. */
  standIns: string[];
  notes: CompletionNote[];
}

/** Something that is wrong with the program as it was written. It has the shape of a reported finding. */
export interface CompletionNote {
  /** Added lines answer `never-called`. The other kinds need an edit. */
  kind: "typo" | "nameless-export" | "never-called";
  severity: "note";
  line: number;
  message: string;
}
