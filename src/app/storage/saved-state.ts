import * as v from "valibot";
import { isRuleName } from "../../trace/rules";
import { Slot, type Trouble } from "./slot";

const Program = v.object({
  source: v.string(),
  name: v.string(),
  rules: v.pipe(
    v.array(v.string()),
    v.transform((names) => names.filter(isRuleName)),
  ),
});

const LessonProgress = v.object({
  /** The id of the option that was predicted. */
  choice: v.optional(v.string()),
  done: v.optional(v.boolean()),
  /** The program, if it has been edited. */
  source: v.optional(v.string()),
});
export type LessonProgress = v.InferOutput<typeof LessonProgress>;

const Progress = v.object({ last: v.optional(v.string()), lessons: v.record(v.string(), LessonProgress) });
export type Progress = v.InferOutput<typeof Progress>;

const Settings = v.object({ theme: v.optional(v.picklist(["light", "dark"])) });

const Running = v.object({ address: v.optional(v.string()) });

const Visit = v.object({ id: v.string(), program: Program, edited: v.boolean() });
export type Visit = v.InferOutput<typeof Visit>;
const Visits = v.object({ visits: v.array(Visit) });

export interface SavedState {
  draft: Slot<v.InferOutput<typeof Program>>;
  progress: Slot<Progress>;
  settings: Slot<v.InferOutput<typeof Settings>>;
  /** The address whose program is running. If it is still there at the next load, that run took the tab down. */
  running: Slot<v.InferOutput<typeof Running>>;
  /** Programs from links and files, which belong to this tab alone. */
  visits: Slot<v.InferOutput<typeof Visits>>;
}

export interface StorageAreas {
  local: () => Storage;
  session: () => Storage;
}

export function openSavedState({ local, session }: StorageAreas, onTrouble: (message: string) => void): SavedState {
  const slot = <T extends object>(
    name: string,
    schema: v.GenericSchema<unknown, T>,
    area = local,
    noun = "",
  ): Slot<T> => {
    const key = `streamscope.${name}`;
    const report = (trouble: Trouble): void => onTrouble(explain(trouble, noun, key));
    return new Slot({ key, version: 1, schema, area, onTrouble: noun ? report : undefined });
  };
  return {
    draft: slot("draft", Program, local, "draft"),
    progress: slot("progress", Progress, local, "progress in the course"),
    settings: slot("settings", Settings),
    running: slot("running", Running),
    visits: slot("visits", Visits, session),
  };
}

function explain(trouble: Trouble, noun: string, key: string): string {
  const consequence = "lasts only until you reload or close this tab";
  switch (trouble) {
    case "blocked":
      return `This browser blocks storage, so your ${noun} ${consequence}.`;
    case "full":
      return `This browser's storage is full, so the latest change to your ${noun} ${consequence}.`;
    case "newer":
      return `A later version of Streamscope saved your ${noun}. That is left as it is, and what you do here ${consequence}.`;
    case "damaged":
      return `Your saved ${noun} is damaged, so it starts afresh. The next save moves the old text to ${key}.damaged in local storage.`;
  }
}
