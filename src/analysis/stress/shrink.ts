import { EDIT_KINDS, type Edits, type Scenario } from "../../trace/scenario";
import type { SentBody } from "../../trace/survey";

/** What takes more edits than this comes of the number of chunks, or of the time that they take, and not of a cut. */
const MOST_EDITS = 4;
const MOST_BODIES_TRIED = 24;

type Edit = [kind: keyof Edits, place: number];
type Shows = (scenario: Scenario) => Promise<boolean>;

/** The least scenario that still shows what a cutting scenario did; undefined if that takes very many cuts. */
export async function shrink(scenario: Scenario, bodies: SentBody[], shows: Shows): Promise<Scenario | undefined> {
  const numbered = bodies.map((sent, index) => ({ sent, body: index + 1, edits: editsOf(sent) }));
  const changed = numbered.filter(({ sent, edits }) =>
    scenario.name === "views" ? sent.length > 0 : edits.length > 0,
  );
  for (const { body, edits } of changed.slice(0, MOST_BODIES_TRIED)) {
    const alone: Scenario = scenario.name === "views" ? { name: "views", body } : cutting(body, edits);
    if (!(await shows(alone))) continue;
    if (scenario.name === "views") return alone;
    const least = await leastOf(edits, (some) => shows(cutting(body, some)));
    return least && cutting(body, least);
  }
  // It takes several bodies at once.
  return scenario.name === "tiny-chunks" ? undefined : scenario;
}

/**
 * Finds the items that are needed one by one, each by a binary search for the shortest start of the list that is
 * enough. `all` is known to be.
 */
export async function leastOf<T>(all: T[], isEnough: (some: T[]) => Promise<boolean>): Promise<T[] | undefined> {
  const needed: T[] = [];
  let candidates = all;
  while (needed.length < MOST_EDITS) {
    let [tooFew, enough] = [0, candidates.length];
    while (enough - tooFew > 1) {
      const middle = (tooFew + enough) >> 1;
      if (await isEnough([...candidates.slice(0, middle), ...needed])) enough = middle;
      else tooFew = middle;
    }
    needed.unshift(candidates[enough - 1]);
    candidates = candidates.slice(0, enough - 1);
    if (candidates.length === 0 || (await isEnough(needed))) return needed;
  }
  return undefined;
}

function editsOf({ edits }: SentBody): Edit[] {
  return EDIT_KINDS.flatMap((kind) => edits[kind].map((place): Edit => [kind, place])).sort((a, b) => a[1] - b[1]);
}

function cutting(body: number, edits: Edit[]): Scenario {
  const places = (wanted: keyof Edits): number[] => edits.flatMap(([kind, place]) => (kind === wanted ? place : []));
  return { name: "cut", body, at: places("at"), join: places("join"), hurry: places("hurry") };
}
