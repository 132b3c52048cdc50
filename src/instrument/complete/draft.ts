import type { AnyNode } from "acorn";
import type { CompletionNote } from "./completion";
import { Reach } from "./reach";
import { lineOf, type Snippet } from "./snippet";
import { StandIns } from "./stand-ins";

/** A completion that is being written. Each step looks at the snippet and adds its statements. */
export class Draft {
  readonly snippet: Snippet;
  readonly reach: Reach;
  readonly write: StandIns;
  readonly above: string[] = [];
  readonly below: string[] = [];
  readonly standIns: string[] = [];
  readonly notes: CompletionNote[] = [];

  constructor(snippet: Snippet) {
    this.snippet = snippet;
    this.reach = new Reach(snippet);
    this.write = new StandIns(snippet);
  }

  /** False once something has been added, which shows that the program is an excerpt. */
  get isEmpty(): boolean {
    return this.above.length + this.below.length === 0;
  }

  note(kind: CompletionNote["kind"], node: AnyNode, message: string): void {
    this.notes.push({ kind, severity: "note", line: lineOf(node), message });
  }
}
