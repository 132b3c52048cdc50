import { groupBy } from "../../model/collections";
import { formatCount } from "../../trace/format";
import { EDIT_KINDS, type Scenario, type ScenarioName } from "../../trace/scenario";
import { MOST_SURVEYED_BODIES, type SentBody, type Survey } from "../../trace/survey";

const SEEDS = [1, 2, 3, 4];
const MOST_BODIES = 6;

/** The runs to make for a scenario, the simplest first; or why there is nothing for it to act on. */
export function variationsOf(name: ScenarioName, { bodies, visits, uploads }: Survey): Scenario[] | string {
  const where = (test: (sent: SentBody) => boolean): number[] =>
    bodies.flatMap((sent, index) => (test(sent) ? index + 1 : []));
  const withContent = where(({ length }) => length > 0);
  const noBody = "No body comes over the network.";
  switch (name) {
    case "tiny-chunks":
    case "views":
    case "cut":
      return withContent.length > 0 ? [{ name }] : noBody;
    case "random-cuts":
      return withContent.length > 0 ? SEEDS.map((seed) => ({ name, seed })) : noBody;
    case "one-chunk":
      if (withContent.length === 0) return noBody;
      return bodies.some(({ chunks }) => chunks > 1) ? [{ name }] : "Each body comes in one chunk already.";
    case "break":
    case "quiet": {
      const breakable = where(({ length, sender }) => length > 0 && sender !== "page");
      if (breakable.length === 0) return noBody;
      return [
        ...eachAndAll(name, breakable, bodies),
        ...(name === "break" ? [{ name, body: breakable[0], after: 0 }] : []),
      ];
    }
    case "server-error": {
      const answers = where(({ sender, status }) => sender === "server" && status < 400);
      return answers.length > 0 ? eachAndAll(name, answers, bodies) : "No request gets a good answer from a server.";
    }
    case "slow-reader":
      return visits + uploads > 0 ? [{ name }] : "No page, client or server reads a stream from the program.";
    case "leave":
      return visits > 0 ? [1, 0].map((after) => ({ name, after })) : "No page or client visits the program.";
  }
}

/** Why a scenario that was typed in, or made for another program, changed nothing in this run. */
export function whyUnchanged({ name, body }: Scenario, { bodies }: Survey): string | undefined {
  if (body === undefined || body > MOST_SURVEYED_BODIES) return undefined;
  if (body > bodies.length)
    return `It is for body ${body}, but the run has ${formatCount(bodies.length, "body", "bodies")}.`;
  const { edits, length } = bodies[body - 1];
  const isUncut = name === "cut" && EDIT_KINDS.every((kind) => edits[kind].length === 0);
  return isUncut
    ? `Body ${body} has ${formatCount(length, "byte")}, and these places change none of its chunks.`
    : undefined;
}

/** The first body of each call on its own, the last body too, and then all of them, with any retries. */
function eachAndAll(name: ScenarioName, numbers: number[], bodies: SentBody[]): Scenario[] {
  const byCall = groupBy(numbers, (number) => bodies[number - 1].site);
  const firsts = Array.from(byCall.values(), ([first]) => first).slice(0, MOST_BODIES - 1);
  const each = [...new Set([...firsts, ...numbers.slice(-1)])].map((body) => ({ name, body }));
  return [...each, { name }];
}
