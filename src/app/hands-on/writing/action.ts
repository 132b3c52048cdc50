/** Something to add to a program, before it is known how carefully it has to be worded. */
export interface Action {
  /** Whole statements to put first. */
  setup?: string[];
  /** The expression that does it. */
  call?: string;
  /** True if the call gives a promise. */
  async?: boolean;
  /** A name or a pattern for the result. */
  binds?: string;
  prints?: boolean;
  /** The variable whose node to select afterwards, if it is not the first in `binds`. */
  selects?: string;
}

/**
 * "plain" is what one would write first. "quiet" leaves out the printing of a huge result, "caught" survives a failure,
 * and "unawaited" lets the program go on while the call is pending.
 */
export type Wording = "plain" | "quiet" | "caught" | "unawaited";

export function linesOf({ setup = [], ...action }: Action, wording: Wording): string[] {
  return action.call ? [...setup, statementOf(action, wording)] : setup;
}

function statementOf({ call, async, binds, prints }: Action, wording: Wording): string {
  const value = async ? `await ${call}` : call;
  switch (wording) {
    case "plain":
      return binds ? `const ${binds} = ${value};` : prints ? `console.log(${value});` : `${value};`;
    case "quiet":
      return `${value};`;
    case "caught":
      // `res.body.cancel()` throws before there is a promise if the body is null, which catch() would miss.
      return async && !call?.includes(".body.")
        ? `${value}.catch(console.error);`
        : `try { ${value}; } catch (error) { console.error(error); }`;
    case "unawaited":
      return prints || binds ? `void ${call}.then(console.log, console.error);` : `void ${call}.catch(console.error);`;
  }
}
