import type { Theme, ViewSlice } from "../app/store/view";
import { isRuleName, RULE_NAMES, type RuleName } from "../trace/rules";
import { inlineCode, strayTag } from "./inline-code";

/** Where the program comes from. `value` is a lesson's id, an address, or the code itself. */
export interface Origin {
  kind: "lesson" | "src" | "code";
  value: string;
}

/** An element's attributes. Undefined leaves the choice to the system, the lesson or the link. */
export interface Settings {
  origin: Origin;
  rules?: RuleName[];
  theme?: Theme;
  autoplay: boolean;
  editable?: boolean;
  level?: ViewSlice["level"];
  /** Shows only the picture and its controls. */
  compact: boolean;
  /** Set by our own lesson pages, which show the prose themselves and share the app's saved progress. */
  onLessonPage: boolean;
}

/** Throws an Error that tells the page's author what to fix. */
export function readSettings(element: HTMLElement): Settings {
  return {
    origin: readOrigin(element),
    rules: readRules(element.getAttribute("rules")),
    theme: readTheme(element.getAttribute("theme")),
    autoplay: readSwitch(element.getAttribute("autoplay")) ?? false,
    editable: readSwitch(element.getAttribute("editable")),
    level: readLevel(element.getAttribute("level")),
    compact: readSwitch(element.getAttribute("compact")) ?? false,
    onLessonPage: element.hasAttribute("data-lesson-page"),
  };
}

function readOrigin(element: HTMLElement): Origin {
  const [lesson, src] = ["lesson", "src"].map((name) => element.getAttribute(name)?.trim());
  if (lesson && src) throw new Error("Give either a lesson or a src, not both.");
  if (lesson) return { kind: "lesson", value: lesson };
  if (src) return { kind: "src", value: src };
  const tag = strayTag(element);
  if (tag) {
    throw new Error(
      `The browser took “<${tag}” in the code for an HTML tag. Write < as &lt;, or put the code inside <script type="text/plain">.`,
    );
  }
  const code = inlineCode(element);
  if (!code) throw new Error("There is nothing to show. Give it some code, a lesson or a src.");
  return { kind: "code", value: code };
}

function readRules(value: string | null): RuleName[] | undefined {
  if (value === null) return undefined;
  const names = [...new Set(value.toLowerCase().match(/[^\s,]+/g))].filter((name) => name !== "standard");
  if (names.every(isRuleName)) return names;
  const unknown = names.find((name) => !isRuleName(name));
  throw new Error(`There is no rule “${unknown}”. The rules are ${RULE_NAMES.join(", ")}.`);
}

function readTheme(value: string | null): Theme | undefined {
  const theme = value?.trim().toLowerCase() || "auto";
  if (theme === "light" || theme === "dark") return theme;
  if (theme === "auto" || theme === "system") return undefined;
  throw new Error(`There is no theme “${value}”. The themes are light, dark and auto.`);
}

function readLevel(value: string | null): Settings["level"] {
  const level = value?.trim().toLowerCase() || undefined;
  if (level === undefined || level === "flow" || level === "detail" || level === "auto") return level;
  throw new Error(`There is no level “${value}”. The levels are flow, detail and auto.`);
}

/** As in HTML, being there turns it on. But frameworks write `autoplay="false"`, and mean it. */
function readSwitch(value: string | null): boolean | undefined {
  return value === null ? undefined : !/^(false|off|no|0)$/i.test(value.trim());
}
