// One message that holds half a million objects would keep the page busy for seconds, on its way out or in. So a value
// travels in pieces, and the page is free between them.

/** About 10 ms of copying. */
const MOST_ITEMS = 4000;
/** How many levels of an object are taken apart. */
const DEPTH = 4;

type Key = string | number;

/** Puts `value` at `path`, or adds `items` to the array that is there. */
export type Piece = { path: Key[]; value: unknown } | { path: Key[]; items: unknown[] };

/** Plain data, as pieces of a size that can be posted at once. */
export function* piecesOf(value: unknown, path: Key[] = []): Generator<Piece> {
  if (Array.isArray(value) && value.length > MOST_ITEMS) {
    yield { path, value: [] };
    for (let start = 0; start < value.length; start += MOST_ITEMS) {
      yield { path, items: value.slice(start, start + MOST_ITEMS) };
    }
  } else if (path.length < DEPTH && value?.constructor === Object) {
    yield { path, value: {} };
    for (const [key, field] of Object.entries(value)) yield* piecesOf(field, [...path, key]);
  } else yield { path, value };
}

/** Puts a value together again from its pieces, in their order. */
export class Assembly<T> {
  readonly #root: { whole?: T } = {};

  get whole(): T {
    return this.#root.whole as T;
  }

  add(piece: Piece): void {
    const keys = ["whole", ...piece.path];
    const last = keys.pop() as Key;
    const holder = keys.reduce((outer, key) => outer[key] as Record<Key, unknown>, this.#root as Record<Key, unknown>);
    if ("items" in piece) (holder[last] as unknown[]).push(...piece.items);
    else holder[last] = piece.value;
  }
}
