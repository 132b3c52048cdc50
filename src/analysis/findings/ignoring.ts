import type { Site, Trace } from "../../trace/types";
import type { Finding } from "./finding";

/** The kinds may be followed by `--` and a reason. */
const COMMENT = /^\s*\/[/*]\s*streamscope-ignore\s+(.*?)\s*(\s--\s.*|\*\/)?$/;
const ANY_COMMENT = /^\s*\/\//;

/** Returns a test of whether a `// streamscope-ignore KIND` comment stands above a finding's line, or above its cause. */
export function ignoredBy({
  sources,
}: Pick<Trace, "sources">): (finding: Pick<Finding, "kind" | "effect" | "cause">) => boolean {
  const lines = new Map<number, string[]>();
  const kindsAbove = ({ source, line }: Site): string[] => {
    const text = sources[source]?.text ?? "";
    if (!lines.has(source)) lines.set(source, text.includes("streamscope-ignore") ? text.split(/\r\n?|\n/) : []);
    const above = lines.get(source) ?? [];
    const kinds: string[] = [];
    // Another tool's comment may want the line just above too.
    for (let index = line - 2; index >= 0 && index < above.length; index--) {
      const named = COMMENT.exec(above[index])?.[1];
      if (named) kinds.push(...named.split(/[\s,]+/));
      else if (!ANY_COMMENT.test(above[index])) break;
    }
    return kinds;
  };
  return ({ kind, effect, cause }) =>
    [effect, cause].some((moment) => moment && kindsAbove(moment.site).includes(kind));
}
