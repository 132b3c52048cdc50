import { detailAt } from "../../../trace/details";
import { consoleLines, eventCount } from "../../../trace/read";
import type { Replay } from "../../../trace/replay";
import type { Position, Trace } from "../../../trace/types";
import { linesOf, type Action, type Wording } from "./action";
import { ownPath } from "./body-operations";
import type { Situation } from "./operation";
import type { Runner } from "./reach";

export interface Extension {
  source: string;
  trace: Trace;
  /** The first line that was added. */
  line: number;
  wording: Wording;
  /** How much of the old trace the new one begins with. */
  shared: Position;
}

const SLEEP = "(ms) => new Promise((resolve) => setTimeout(resolve, ms));";
const PAUSE_UNIT = 100;
const LONGEST_PRINT = 2000;

/**
 * Adds an action to a program in the plainest words that work: those that leave the old trace as it was, and neither
 * end the program nor block it. Each wording is tried by running it, so this holds for any program and any rules.
 */
export async function extend(at: Situation, action: Action, run: Runner): Promise<Extension> {
  const { outline, replay: old } = at;
  const attempt = async (prelude: string[], wording: Wording): Promise<Extension> => {
    const { source, line } = outline.append([...prelude, ...linesOf(action, wording)]);
    const trace = await run(source);
    return { source, trace, line, wording, shared: sharedLength(old.trace, trace) };
  };

  const [first, ...others] = waysToWait(at);
  let [best, prelude] = [await attempt(first, "plain"), first];
  for (const other of others) {
    if (best.shared === old.length) break;
    const next = await attempt(other, "plain");
    if (next.shared >= best.shared) [best, prelude] = [next, other];
  }
  const wording = action.call && wordingAfter(best, action);
  return wording ? attempt(prelude, wording) : best;
}

function wordingAfter({ trace, line, shared }: Extension, { async, prints }: Action): Wording | undefined {
  const { kind, site = 0 } = trace.end;
  if (kind === "error") return "caught";
  if (kind === "stalled" && async && trace.sites[site].line >= line) return "unawaited";
  const isHuge = consoleLines(trace).some(({ event, text }) => event >= shared && text.length > LONGEST_PRINT);
  return prints && isHuge ? "quiet" : undefined;
}

/** Lines that may let all that the old program still had to do happen first. The last way is not to wait. */
function waysToWait({ outline, replay, busyFor }: Situation): string[][] {
  if (busyFor === undefined) return [[]];
  const defined = outline.variables.find((name) => outline.source.includes(`const ${name} = ${SLEEP}`));
  const sleep = defined ?? outline.fresh("sleep");
  const definition = defined ? [] : [`const ${sleep} = ${SLEEP}`];
  const pause = `await ${sleep}(${(Math.floor(busyFor / PAUSE_UNIT) + 1) * PAUSE_UNIT});`;

  // A service worker's pages come once the top level ends, unless it calls for them itself.
  const urls = /\bsim\.visit\(/.test(outline.source) ? [] : visitedUrls(replay);
  const visits = urls.flatMap((url) => [`await sim.visit(${JSON.stringify(url)}).catch(console.error);`, pause]);
  return [[...definition, ...(visits.length > 0 ? visits : [pause])], []];
}

/** What each page asked for: the first Request made after it. */
function visitedUrls(replay: Replay): string[] {
  const { nodes } = replay.trace;
  return nodes.flatMap(({ kind }, page) => {
    const request = kind === "page" ? nodes.findIndex((info, node) => node > page && info.kind === "request") : -1;
    const http = request > 0 && detailAt(replay.trace, replay.state(request).http, "http");
    return http ? [ownPath(http.url)] : [];
  });
}

/** The number of events with which two traces both begin. */
function sharedLength(one: Trace, other: Trace): Position {
  const length = Math.min(eventCount(one), eventCount(other));
  const [a, b] = [one.events, other.events];
  let index = 0;
  while (
    index < length &&
    a.type[index] === b.type[index] &&
    a.node[index] === b.node[index] &&
    a.other[index] === b.other[index] &&
    a.chunk[index] === b.chunk[index]
  ) {
    index++;
  }
  return index;
}
