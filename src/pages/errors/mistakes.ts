import { readFileSync } from "node:fs";
import * as v from "valibot";
import { parseContent } from "../../lessons/compile/parse";

const Mistake = v.strictObject({
  kind: v.string(),
  /** Markdown. */
  what: v.string(),
  code: v.string(),
  in: v.optional(v.literal("service-worker")),
  /** A global. Where it is missing, the mistake cannot be made. */
  needs: v.optional(v.string()),
});
export type Mistake = v.InferOutput<typeof Mistake>;

/** For each engine, such as "Firefox 153", the error of each mistake by its id. Null means that nothing was thrown. */
export type Wording = Record<string, Record<string, string | null>>;

export const WORDING_FILE = new URL("wording.json", import.meta.url);

export function readMistakes(): Record<string, Mistake> {
  const text = readFileSync(new URL("mistakes.yaml", import.meta.url), "utf8");
  return parseContent(v.record(v.string(), Mistake), "mistakes.yaml", text);
}

export interface QuotedErrors {
  what: string;
  /** Engines that say the same are listed together. */
  quotes: { engines: string[]; error: string | null }[];
}

export function errorsOfKind(kind: string): QuotedErrors[] {
  const wording: Wording = JSON.parse(readFileSync(WORDING_FILE, "utf8"));
  return Object.entries(readMistakes())
    .filter(([, mistake]) => mistake.kind === kind)
    .map(([id, { what }]) => {
      const engines = Object.keys(wording).filter((engine) => id in wording[engine]);
      if (engines.length === 0) throw new Error(`The errors of “${id}” have not been collected. Run npm run errors.`);
      const errors = new Set(engines.map((engine) => wording[engine][id]));
      const saying = (error: string | null): string[] => engines.filter((engine) => wording[engine][id] === error);
      return { what, quotes: [...errors].map((error) => ({ engines: saying(error), error })) };
    });
}
