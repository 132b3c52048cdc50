import type { Point } from "../geometry";

export type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an element, as the last child of `parent` if there is one. */
export function add<K extends keyof SVGElementTagNameMap>(
  parent: Element | undefined,
  tag: K,
  attributes: Attributes = {},
): SVGElementTagNameMap[K] {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  set(element, attributes);
  parent?.append(element);
  return element;
}

/** Writes only the attributes that differ, since each write costs a style or layout pass. `undefined` removes one. */
export function set(element: Element, attributes: Attributes): void {
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined) element.removeAttribute(name);
    else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
  }
}

export function show(element: Element, isShown: boolean): void {
  element.classList.toggle("ss-off", !isShown);
}

export function translate({ x, y }: Point): string {
  return `translate(${rounded(x)} ${rounded(y)})`;
}

/** Leaves the attribute off an element that is wholly there, so that it needs no layer of its own. */
export function opacity(presence: number): number | undefined {
  return presence < 1 ? rounded(presence) : undefined;
}

export function pathThrough(line: readonly Point[]): string {
  return `M${line.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`).join("L")}`;
}

export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}
