import type { Lesson } from "../../lessons/schema";
import { isRuleName, type RuleName } from "../../trace/rules";
import type { AppStore } from "../store";
import { setSideBySide } from "../what-if/side-by-side-state";

export function hasRulesOf(lesson: Lesson, rules: RuleName[]): boolean {
  return rules.length === lesson.rules.length && rules.every((rule) => lesson.rules.includes(rule));
}

/** Whether these are the inputs of the run that the lesson's notes are about. */
export function isWorldOf(lesson: Lesson, { rules, scenario }: { rules: RuleName[]; scenario?: string }): boolean {
  return hasRulesOf(lesson, rules) && scenario === lesson.scenario;
}

/** Puts a lesson's program, or an edit of it, in the store. It runs nothing, since the prediction comes first. */
export function startLesson(store: AppStore, lesson: Lesson, source: string = lesson.program): void {
  store
    .getState()
    .openProgram({ source, rules: lesson.rules.filter(isRuleName), scenario: lesson.scenario, completing: "never" });
  setSideBySide(store, lesson.sideBySide ? [] : undefined);
}
