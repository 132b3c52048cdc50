import { seededRandom } from "../world/random";

/** Text has fewer distinct pairs of bytes than this. In anything else, one place is as good as another. */
const MOST_PAIRS = 4096;
const MOST_SCANNED = 4_000_000;

/** A place between two bytes, which stands for all the places between the same two. */
interface Place {
  offset: number;
  /** How much likelier a cut there is to do harm than one in the middle of a word. */
  weight: number;
  occurrences: number;
}

/** After every byte, or in a long body after every byte near its two ends and at its most delicate places. */
export function tinyCuts(bytes: Uint8Array, most: number): number[] {
  const range = (start: number, count: number): number[] => Array.from({ length: count }, (_, index) => start + index);
  if (bytes.length - 1 <= most) return range(1, Math.max(0, bytes.length - 1));
  const [head, tail] = [Math.floor(most / 4), Math.floor(most / 8)];
  const delicate = distinctPlaces(bytes, 0)
    .filter(({ offset }) => offset > head)
    .sort((a, b) => b.weight / b.occurrences - a.weight / a.occurrences)
    .slice(0, most - head - tail);
  return ascending([...range(1, head), ...delicate.map(({ offset }) => offset), ...range(bytes.length - tail, tail)]);
}

/** Seeded places, drawn so that the insides of characters and delimiters come up most. */
export function randomCuts(bytes: Uint8Array, count: number, seed: number): number[] {
  const random = seededRandom(seed);
  const drawn = distinctPlaces(bytes, Math.floor(random() * bytes.length))
    .map(({ offset, weight }) => ({ offset, rank: random() ** (1 / weight) }))
    .sort((a, b) => b.rank - a.rank);
  return ascending(drawn.slice(0, count).map(({ offset }) => offset));
}

export function ascending(offsets: number[]): number[] {
  return [...new Set(offsets)].sort((a, b) => a - b);
}

/** One place for each pair of neighbouring bytes. That way, one `{{` in a megabyte of prose is not missed. */
function distinctPlaces(bytes: Uint8Array, start: number): Place[] {
  const places: Place[] = [];
  const numberOfPair = new Uint16Array(0x10000);
  const scanned = Math.min(bytes.length, MOST_SCANNED);
  for (let step = 0; step < scanned && places.length < MOST_PAIRS; step++) {
    const offset = (start + step) % bytes.length;
    if (offset === 0) continue;
    const pair = (bytes[offset - 1] << 8) | bytes[offset];
    numberOfPair[pair] ||= places.push({ offset, weight: weightOf(bytes[offset - 1], bytes[offset]), occurrences: 0 });
    places[numberOfPair[pair] - 1].occurrences++;
  }
  return places;
}

function weightOf(before: number, after: number): number {
  const isInsideCharacter = before >= 0x80 && (after & 0xc0) === 0x80;
  const isInsideLineBreak = (before === 0x0d || before === 0x0a) && (after === 0x0d || after === 0x0a);
  if (isInsideCharacter || isInsideLineBreak) return 16;
  const marks = [before, after].filter((byte) => byte < 0x80 && !/[a-z\d]/i.test(String.fromCharCode(byte)));
  return 1 + marks.length ** 2;
}
