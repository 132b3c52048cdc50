/** Names keep their case and order, and may repeat. */
export type HeaderList = [name: string, value: string][];

export function headerValues(list: HeaderList, name: string): string[] {
  const wanted = name.toLowerCase();
  return list.filter(([key]) => key.toLowerCase() === wanted).map(([, value]) => value);
}

/** Get: https://fetch.spec.whatwg.org/#concept-header-list-get */
export function getHeader(list: HeaderList, name: string): string | null {
  const values = headerValues(list, name);
  return values.length === 0 ? null : values.join(", ");
}

/** Append: https://fetch.spec.whatwg.org/#concept-header-list-append */
export function appendHeader(list: HeaderList, name: string, value: string): void {
  list.push([list[indexOfHeader(list, name)]?.[0] ?? name, value]);
}

/** Delete: https://fetch.spec.whatwg.org/#concept-header-list-delete */
export function deleteHeader(list: HeaderList, name: string, from: number = 0): void {
  const unwanted = name.toLowerCase();
  for (let i = list.length - 1; i >= from; i--) if (list[i][0].toLowerCase() === unwanted) list.splice(i, 1);
}

/** Set: https://fetch.spec.whatwg.org/#concept-header-list-set */
export function setHeader(list: HeaderList, name: string, value: string): void {
  const first = indexOfHeader(list, name);
  if (first === -1) {
    list.push([name, value]);
    return;
  }
  list[first] = [list[first][0], value];
  deleteHeader(list, name, first + 1);
}

export function copyHeaders(list: HeaderList): HeaderList {
  return list.map(([name, value]) => [name, value]);
}

/** Sort and combine: https://fetch.spec.whatwg.org/#concept-header-list-sort-and-combine */
export function sortAndCombine(list: HeaderList): HeaderList {
  const names = [...new Set(list.map(([name]) => name.toLowerCase()))].sort();
  return names.flatMap((name): HeaderList => {
    const values = headerValues(list, name);
    return name === "set-cookie" ? values.map((value) => [name, value]) : [[name, values.join(", ")]];
  });
}

/**
 * Get, decode, and split: https://fetch.spec.whatwg.org/#concept-header-list-get-decode-split
 * Splits a value at the commas that are outside quoted strings.
 */
export function splitHeaderValue(value: string): string[] {
  const parts = [""];
  for (const [piece] of value.matchAll(/"(?:\\.?|[^"\\])*"?|,|[^",]+/gs)) {
    if (piece === ",") parts.push("");
    else parts[parts.length - 1] += piece;
  }
  return parts.map((part) => part.replace(/^[\t ]+|[\t ]+$/g, ""));
}

function indexOfHeader(list: HeaderList, name: string): number {
  const wanted = name.toLowerCase();
  return list.findIndex(([key]) => key.toLowerCase() === wanted);
}
