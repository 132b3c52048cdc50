import type { ObjectUrls } from "./blobs";
import type { Print } from "./console";
import type { GlobalEvents } from "./events";
import { CUSTOM_INSPECT, formatValue } from "./format";
import { BASE_URL } from "./location";
import { pictureOf } from "./pictures";

const LONGEST_VALUE = 2_000;
const TEXT_PROPERTIES = ["textContent", "innerText", "innerHTML", "value", "className", "id", "src", "href"];
const IGNORED_CALLS =
  "addEventListener removeEventListener remove removeChild removeAttribute click focus blur pause load reset scrollIntoView scrollTo";
const INSERTING_CALLS = "append prepend before after replaceChildren replaceWith insertAdjacentHTML insertAdjacentText";

type Element = Record<PropertyKey, unknown>;

/** A `document` in which every element exists and does nothing. What the program puts into one is printed. */
export function createDocument(print: Print, objectUrls: ObjectUrls, events: GlobalEvents): object {
  const found = new Map<string, Element>();
  const labels = new WeakMap<object, string>();

  function show(value: unknown): string {
    if (typeof value !== "string") return labels.get(Object(value)) ?? formatValue(value);
    return JSON.stringify(value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value);
  }

  function report(text: string, value?: unknown): void {
    const blob = typeof value === "string" ? objectUrls.get(value) : undefined;
    if (blob) void pictureOf(blob).then((image) => print("info", text, image));
    else print("info", text);
  }

  function watched(label: string, properties: Element): Element {
    const proxy = new Proxy(Object.assign(properties, { [CUSTOM_INSPECT]: () => label }), {
      set(target: Element, key, value: unknown) {
        const before = target[key];
        target[key] = value;
        if (typeof value === "function") return true;
        // Text is often built up with +=, and printing all of it each time would bury the new part.
        const grew = typeof value === "string" && typeof before === "string" && before && value.startsWith(before);
        const change = grew && value !== before ? `+= ${show(value.slice(before.length))}` : `= ${show(value)}`;
        report(`${label}.${String(key)} ${change}`, value);
        return true;
      },
    });
    labels.set(proxy, label);
    return proxy;
  }

  function find(selector: string): Element {
    const known = found.get(selector) ?? element(selector);
    found.set(selector, known);
    return known;
  }

  const queries = {
    querySelector: find,
    querySelectorAll: (selector: string) => [find(selector)],
    getElementsByTagName: (tag: string) => [find(tag)],
    getElementsByClassName: (name: string) => [find(`.${name}`)],
  };

  function element(label: string): Element {
    const children: unknown[] = [];
    const attributes = new Map<string, string>();
    const reportCall = (method: string, args: unknown[]): void =>
      report(`${label}.${method}(${args.map(show).join(", ")})`, args.at(-1));
    const adopt = (method: string) => (child: unknown) => {
      children.push(child);
      reportCall(method, [child]);
      return child;
    };
    return watched(label, {
      ...named(TEXT_PROPERTIES, () => ""),
      ...named(IGNORED_CALLS.split(" "), () => () => {}),
      ...named(
        INSERTING_CALLS.split(" "),
        (method) =>
          (...args: unknown[]) =>
            reportCall(method, args),
      ),
      ...named(["appendChild", "insertBefore"], adopt),
      ...queries,
      children,
      childNodes: children,
      files: [],
      style: watched(`${label}.style`, { setProperty: () => {} }),
      dataset: watched(`${label}.dataset`, {}),
      classList: named(["add", "remove", "toggle", "contains"], () => () => false),
      play: async () => {},
      decode: async () => {},
      closest: find,
      getContext: () => null,
      getAttribute: (name: string) => attributes.get(name) ?? null,
      setAttribute(name: string, value: unknown) {
        attributes.set(name, String(value));
        reportCall("setAttribute", [name, value]);
      },
    });
  }

  return watched("document", {
    ...queries,
    getElementById: (id: string) => find(`#${id}`),
    createElement: (tag: string) => element(`<${tag}>`),
    createDocumentFragment: () => element("<fragment>"),
    createTextNode: (text: unknown) => String(text),
    write: (...text: unknown[]) => report(`document.write(${show(text.join(""))})`),
    addEventListener: events.add,
    removeEventListener: events.remove,
    documentElement: find("html"),
    head: find("head"),
    body: find("body"),
    title: "",
    cookie: "",
    readyState: "loading",
    visibilityState: "visible",
    URL: BASE_URL,
    baseURI: BASE_URL,
  });
}

function named(names: string[], valueOf: (name: string) => unknown): Element {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}
