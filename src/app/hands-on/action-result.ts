import type { Analysis } from "../../analysis/analyse";
import type { Finding } from "../../analysis/findings/finding";
import { excerpt } from "../../model/titles";
import { plainText } from "../../model/message";
import type { NodeId } from "../../trace/types";
import { linesOf, type Action } from "./writing/action";
import type { Extension } from "./writing/extend";

/** What came of an action. */
export interface ActionResult {
  state: "done" | "pending" | "failed";
  /** The statement that was written, if it made a call. */
  code?: string;
  /** What it printed, or why it failed. */
  text: string;
  finding?: Finding;
  /** The node that it put in a variable. */
  made?: NodeId;
}

export function resultOfAction(analysis: Analysis, { shared, line, wording }: Extension, action: Action): ActionResult {
  const { replay, trace, findings } = analysis;
  const name = action.selects ?? action.binds?.match(/\w+/)?.[0];
  const made = trace.nodes.findLastIndex((_, node) => name !== undefined && replay.graph.variable(node) === name);
  const printed = analysis.console.filter(({ event }) => event >= shared);
  const error =
    printed.find(({ level }) => level === "error")?.text ??
    (trace.end.kind === "error" ? trace.end.message : undefined);
  const written = { code: action.call && linesOf(action, wording).at(-1), made: made > 0 ? made : undefined };

  if (wording === "caught") {
    const finding = findings.find(({ severity, effect, repeats = [] }) =>
      [effect, ...repeats].some(
        ({ position, site }) =>
          position > shared && (severity === "error" || (severity === "warning" && site.line >= line)),
      ),
    );
    return { state: "failed", text: finding ? plainText(finding.message) : (error ?? ""), finding, ...written };
  }
  if (wording === "unawaited") return { state: "pending", text: "It waits, and you can carry on.", ...written };
  return { state: "done", text: excerpt(printed.at(-1)?.text ?? ""), ...written };
}
