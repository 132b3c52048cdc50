import { withAddedLines, type AddedBlock } from "../../trace/added-lines";
import type { RuleName } from "../../trace/rules";
import type { Slice } from ".";
import type { Completion } from "../../instrument/complete/completion";

export const DEFAULT_NAME = "program.js";

/**
 * Whether Run adds the lines that a snippet lacks. "removed" is the user's choice, and lasts until another program
 * takes this one's place. "never" is for lessons and embeds.
 */
export type Completing = "yes" | "removed" | "never";

export interface Program {
  source: string;
  name: string;
  rules: RuleName[];
}

export interface ProgramSlice extends Program {
  /** The stress scenario that runs are under, as `--scenario` takes it. It is not saved with a draft. */
  scenario?: string;
  completing: Completing;
  /** What a program gets that is opened with no `completing` of its own. */
  defaultCompleting: Completing;
  /** What was added for the latest run, and what there is to say about it. */
  completion?: Completion;
  /** True if turning completion off took lines away, which the user may want back. */
  removedAddedLines: boolean;
  /** An edit. It runs nothing. */
  setSource(source: string): void;
  setRules(rules: RuleName[]): void;
  /** Puts another program in place of this one and forgets the old run. It runs nothing. */
  openProgram(program: Pick<Program, "source"> & Partial<Program & { completing: Completing; scenario: string }>): void;
  /** Works out the lines to add for a run of the program as it stands, and shows them. */
  complete(): Promise<Completion | undefined>;
  /** Makes the added lines part of the program. It runs nothing. */
  keepAddedLines(): void;
  /** Stops or resumes adding lines to this program. It runs nothing. */
  setCompleting(isOn: boolean): void;
}

export const programSlice: Slice<ProgramSlice> = (set, get) => ({
  source: "",
  name: DEFAULT_NAME,
  rules: [],
  completing: "never",
  defaultCompleting: "never",
  removedAddedLines: false,
  setSource(source) {
    const { source: before, completing, completion } = get();
    if (!isAnotherProgram(before, source)) {
      return set({
        source,
        completion: completion && { ...completion, added: movedByEdit(completion.added, before, source) },
      });
    }
    set({ source, completion: undefined, completing: completing === "removed" ? "yes" : completing });
  },
  setRules: (rules) => set({ rules }),
  openProgram({ source, name = DEFAULT_NAME, rules = [], scenario, completing = get().defaultCompleting }) {
    get().clearRun();
    set({ source, name, rules, scenario, completing, completion: undefined, notice: undefined });
  },
  async complete() {
    const { source, completing } = get();
    const completion =
      completing === "yes" ? (await import("../../instrument/complete")).completeSnippet(source) : undefined;
    if (get().source === source) set({ completion });
    return completion;
  },
  keepAddedLines() {
    const { source, completion } = get();
    set({ source: withAddedLines(source, completion?.added), completion: undefined });
  },
  setCompleting(isOn) {
    const { completing, completion } = get();
    if (completing === "never") return;
    const removedAddedLines = !isOn && (completion?.added.length ?? 0) > 0;
    set({ completing: isOn ? "yes" : "removed", completion: undefined, removedAddedLines });
  },
});

/** True if an edit left less than half of the program's lines. */
function isAnotherProgram(before: string, after: string): boolean {
  const kept = new Set(after.split("\n"));
  const lines = before.split("\n").filter((line) => line.trim() !== "");
  return lines.filter((line) => !kept.has(line)).length > Math.max(1, lines.length / 2) || after.trim() === "";
}

/** Keeps each block beside the line that it was added for. What was added below the program stays below it. */
function movedByEdit(added: AddedBlock[], before: string, after: string): AddedBlock[] {
  const [old, edited] = [before, after].map((text) => text.trimEnd().split("\n"));
  const firstChanged = old.findIndex((line, index) => line !== edited[index]);
  const shift = edited.length - old.length;
  return added.map((block) => {
    const moves = block.after >= old.length || (firstChanged !== -1 && block.after > firstChanged);
    return moves && shift !== 0 ? { ...block, after: Math.max(firstChanged, block.after + shift) } : block;
  });
}
