import { append, DisjointSets, groupBy, upstreamFirst } from "../collections";
import { NONE, type Card, type Flow, type FlowPipeline, type Line, type Stack, type StackLine } from "./types";

/** A loop may chain stages one after another. Up to this many get a place each, so that a slow one can be seen. */
const LONGEST_SERIES = 40;

/** Puts every card in a stack, and every stack in a pipeline. */
export function stackCards(cards: Card[], lines: Line[]): Pick<Flow, "stacks" | "stackLines" | "pipelines"> {
  const purposes = cards.map(({ role, site, name }) => `${role} ${site} ${name}`);
  const keys = withPlaceInSeries(cards, lines, purposes);
  const stacks = Array.from(groupBy(cards, ({ id }) => keys[id]).values(), (members, id): Stack => {
    for (const card of members) card.stack = id;
    const subtitle = inCommon(members.map((card) => card.subtitle));
    return { id, cards: members.map((card) => card.id), name: members[0].name, subtitle, pipeline: NONE };
  });
  const between = lines.filter(({ from, to }) => cards[from].stack !== cards[to].stack);
  const bundles = groupBy(between, ({ from, to }) => `${cards[from].stack} ${cards[to].stack}`);
  const stackLines = Array.from(bundles.values(), (bundle, index): StackLine => {
    for (const line of bundle) line.stackLine = index;
    return { from: cards[bundle[0].from].stack, to: cards[bundle[0].to].stack, lines: bundle.map(({ id }) => id) };
  });
  return { stacks, stackLines, pipelines: findPipelines(stacks, stackLines) };
}

function withPlaceInSeries(cards: Card[], lines: Line[], keys: string[]): string[] {
  const places = new Uint32Array(cards.length);
  const tooLong = new Set<string>();
  for (const id of upstreamFirst(cards.length, lines)) {
    let card = cards[id];
    for (let steps = 0; steps < LONGEST_SERIES && card.linesIn.length > 0 && card.role !== "cache"; steps++) {
      card = cards[lines[card.linesIn[0]].from];
      if (card.id === id) break;
      if (keys[card.id] !== keys[id]) continue;
      places[id] = places[card.id] + 1;
      if (places[id] >= LONGEST_SERIES) tooLong.add(keys[id]);
      break;
    }
  }
  return keys.map((key, id) => (tooLong.has(key) ? key : `${key} ${places[id]}`));
}

/** "/tracks/….mp3" for "/tracks/1.mp3" and "/tracks/12.mp3". */
function inCommon(texts: string[]): string {
  const [first = "", ...rest] = new Set(texts.filter(Boolean));
  if (rest.length === 0) return first;
  const [words, ...others] = [first, ...rest].map((text) => text.split(/\b/));
  const shortest = others.reduce((least, { length }) => Math.min(least, length), words.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && others.every((other) => other[head] === words[head])) head++;
  while (head + tail < shortest && others.every((other) => other.at(-1 - tail) === words.at(-1 - tail))) tail++;
  return `${words.slice(0, head).join("")}…${words.slice(words.length - tail).join("")}`;
}

function findPipelines(stacks: Stack[], stackLines: StackLine[]): FlowPipeline[] {
  const sets = new DisjointSets(stacks.length);
  for (const { from, to } of stackLines) sets.join(from, to);
  sets.groups().forEach((members, pipeline) => members.forEach((id) => (stacks[id].pipeline = pipeline)));
  const linesOf = new Map<number, number[]>();
  stackLines.forEach(({ from }, index) => append(linesOf, stacks[from].pipeline, index));
  const ordered = groupBy(upstreamFirst(stacks.length, stackLines), (id) => stacks[id].pipeline);
  return [...ordered]
    .sort(([one], [other]) => one - other)
    .map(([pipeline, members]) => {
      numberNamesakes(members.map((id) => stacks[id]));
      const ends = new Set([members[0], members[members.length - 1]]);
      const name = Array.from(ends, (id) => stacks[id].name).join(" → ");
      return { name, stacks: members, stackLines: linesOf.get(pipeline) ?? [] };
    });
}

function numberNamesakes(stacks: Stack[]): void {
  for (const namesakes of groupBy(stacks, ({ name }) => name).values()) {
    const joint = /\d$/.test(namesakes[0].name) ? "." : " ";
    if (namesakes.length > 1) namesakes.forEach((stack, index) => (stack.name += `${joint}${index + 1}`));
  }
}
