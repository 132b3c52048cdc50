import type { RuleName } from "../../trace/rules";
import type { Slice } from ".";

export const DEFAULT_NAME = "program.js";

export interface Program {
  source: string;
  name: string;
  rules: RuleName[];
}

export interface ProgramSlice extends Program {
  /** An edit. It runs nothing. */
  setSource(source: string): void;
  setRules(rules: RuleName[]): void;
  /** Puts another program in place of this one and forgets the old run. It runs nothing. */
  openProgram(program: Pick<Program, "source"> & Partial<Program>): void;
}

export const programSlice: Slice<ProgramSlice> = (set, get) => ({
  source: "",
  name: DEFAULT_NAME,
  rules: [],
  setSource: (source) => set({ source }),
  setRules: (rules) => set({ rules }),
  openProgram({ source, name = DEFAULT_NAME, rules = [] }) {
    get().clearRun();
    set({ source, name, rules, notice: undefined });
  },
});
