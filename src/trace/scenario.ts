// Links and trace files store a scenario's text, so a name or a setting never changes its meaning.

/** Another way that the world could have treated a program. Like a what-if rule, it is an input of the run. */
export interface Scenario extends Partial<Edits> {
  name: ScenarioName;
  /** The one body to act on. Bodies count from 1, in the order in which the world sends them. */
  body?: number;
  seed?: number;
  /** How much arrives first: bytes for `break` and `quiet`, and chunks for `leave`. */
  after?: number;
  /** In milliseconds. */
  pause?: number;
}

/** Changes to where a body's chunks end. Each is a count of the bytes that come before the place. */
export interface Edits {
  /** A chunk ends here. */
  at: number[];
  /** No chunk ends here any more. */
  join: number[];
  /** A chunk still ends here, but the next one follows at once. */
  hurry: number[];
}

export const EDIT_KINDS = ["at", "join", "hurry"] as const;

type Setting = Exclude<keyof Scenario, "name">;

interface ScenarioKind {
  title: string;
  /** Only the chunks of a body, or whether it arrives at all, or how a response or an upload is read. */
  changes: "cutting" | "delivery" | "reading";
  settings: Setting[];
}

export const SCENARIOS = {
  "tiny-chunks": { title: "Tiny chunks", changes: "cutting", settings: ["body"] },
  "random-cuts": { title: "Cuts in awkward places", changes: "cutting", settings: ["body", "seed"] },
  "one-chunk": { title: "Everything in one chunk", changes: "cutting", settings: ["body"] },
  views: { title: "Views of a larger buffer", changes: "cutting", settings: ["body"] },
  break: { title: "The connection breaks", changes: "delivery", settings: ["body", "after"] },
  quiet: { title: "The connection goes quiet", changes: "delivery", settings: ["body", "after"] },
  "server-error": { title: "The server answers 500", changes: "delivery", settings: ["body"] },
  "slow-reader": { title: "A slow reader", changes: "reading", settings: ["pause"] },
  leave: { title: "The reader leaves early", changes: "reading", settings: ["after"] },
  cut: { title: "Cuts at given places", changes: "cutting", settings: ["body", ...EDIT_KINDS] },
} satisfies Record<string, ScenarioKind>;

export type ScenarioName = keyof typeof SCENARIOS;

export const SCENARIO_NAMES = Object.keys(SCENARIOS) as ScenarioName[];

/** The scenarios of a whole stress, in the order in which they are tried. */
export const STRESS_SCENARIOS = SCENARIO_NAMES.filter((name) => name !== "cut");

/** What a scenario does where its text does not say. */
export const SCENARIO_DEFAULTS = { seed: 1, pause: 500, chunksBeforeLeaving: 1 };

export class ScenarioError extends Error {
  override name = "ScenarioError";
}

const LONGEST_QUOTE = 40;

/** Reads text such as `cut:body=1,at=12+27`. Throws a ScenarioError that says what is wrong with it. */
export function parseScenario(text: string): Scenario {
  const [, name, list] = /^([^:]*)(?::(.*))?$/s.exec(text.trim()) ?? [];
  if (!isScenarioName(name)) {
    throw new ScenarioError(`There is no scenario ${quote(name)}. The scenarios are ${SCENARIO_NAMES.join(", ")}.`);
  }
  const scenario: Scenario = { name };
  for (const entry of list === undefined ? [] : list.split(",")) readSetting(scenario, entry);
  if (name === "cut" && !EDIT_KINDS.some((kind) => scenario[kind])) {
    throw new ScenarioError("The scenario cut needs a place to cut, as in cut:body=1,at=12.");
  }
  return scenario;
}

export function formatScenario(scenario: Scenario): string {
  const entries = SCENARIOS[scenario.name].settings.flatMap((setting) => {
    const numbers = [scenario[setting] ?? []].flat();
    return numbers.length > 0 ? `${setting}=${numbers.join("+")}` : [];
  });
  return entries.length > 0 ? `${scenario.name}:${entries.join(",")}` : scenario.name;
}

export function isScenarioName(name: string): name is ScenarioName {
  return Object.hasOwn(SCENARIOS, name);
}

/** True if the same bytes arrive as in a plain run, so that the program has to make the same of them. */
export function onlyCuts({ name }: Pick<Scenario, "name">): boolean {
  return SCENARIOS[name].changes === "cutting";
}

function readSetting(scenario: Scenario, entry: string): void {
  const [, key, value = ""] = /^([^=]*)(?:=(.*))?$/s.exec(entry.trim()) ?? [];
  const settings: Setting[] = SCENARIOS[scenario.name].settings;
  const setting = settings.find((one) => one === key);
  if (!setting) {
    throw new ScenarioError(
      `The scenario ${scenario.name} has no setting ${quote(key)}. It takes ${settings.join(", ")}.`,
    );
  }
  if (setting in scenario) throw new ScenarioError(`The scenario gives ${setting} twice.`);
  const least = setting === "after" || setting === "seed" ? 0 : 1;
  const readNumber = (digits: string): number => {
    if (/^\d{1,9}$/.test(digits) && Number(digits) >= least) return Number(digits);
    throw new ScenarioError(
      `The scenario's ${setting} must be a whole number from ${least} to 999999999, not ${quote(digits)}.`,
    );
  };
  if (setting === "at" || setting === "join" || setting === "hurry")
    scenario[setting] = value.split("+").map(readNumber);
  else scenario[setting] = readNumber(value);
}

function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}
