import { TEXT } from "../network/samples";
import type { ObjectUrls } from "./blobs";
import type { Clock } from "./clock";
import type { Print } from "./console";
import { Listeners } from "./events";
import { CUSTOM_INSPECT, formatValue } from "./format";
import { BASE_URL, createLocation } from "./location";
import { pictureOf } from "./pictures";
import { EPOCH } from "./timers";

const LONGEST_VALUE = 2_000;
const TEXT_PROPERTIES = "textContent innerText innerHTML value className id src href";
const IGNORED_CALLS =
  "remove removeChild removeAttribute focus blur pause load reset scrollIntoView scrollTo close open showModal";
const CANVAS_CALLS = "drawImage putImageData clearRect fillRect fillText beginPath moveTo lineTo stroke fill";
const INSERTING_CALLS =
  "append prepend before after replaceChildren replaceWith insertAdjacentHTML insertAdjacentText insertAdjacentElement";

type Element = Record<PropertyKey, unknown>;

interface Surroundings {
  print: Print;
  objectUrls: ObjectUrls;
  events: Listeners;
  clock: Clock;
}

/** A `document` in which every element exists and does nothing. What the program puts into one is printed. */
export function createDocument({ print, objectUrls, events, clock }: Surroundings): object {
  const found = new Map<string, Element>();
  const files = [new File([TEXT], "notes.txt", { type: "text/plain", lastModified: EPOCH })];
  const labels = new WeakMap<object, string>();

  const canvasContext = named(CANVAS_CALLS, () => () => {});

  function show(value: unknown): string {
    if (typeof value !== "string") return labels.get(Object(value)) ?? formatValue(value);
    return JSON.stringify(value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value);
  }

  function watched(label: string, properties: Element, onSet?: (key: PropertyKey, value: unknown) => void): Element {
    const proxy = new Proxy(Object.assign(properties, { [CUSTOM_INSPECT]: () => label }), {
      set(target: Element, key, value: unknown) {
        const before = target[key];
        target[key] = value;
        if (typeof value === "function") return true;
        // Text is often built up with +=, and printing all of it each time would bury the new part.
        const grew = typeof value === "string" && typeof before === "string" && before && value.startsWith(before);
        const change = grew && value !== before ? `+= ${show(value.slice(before.length))}` : `= ${show(value)}`;
        print("info", `${label}.${String(key)} ${change}`);
        onSet?.(key, value);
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
    const printCall =
      (method: string) =>
      (...args: unknown[]): void =>
        print("info", `${label}.${method}(${args.map(show).join(", ")})`);
    const adopt = (method: string) => (child: unknown) => {
      children.push(child);
      printCall(method)(child);
      return child;
    };

    // A Blob can only be read later, so its picture gets a line of its own.
    async function load(url: unknown): Promise<void> {
      const blob = objectUrls.get(String(url));
      const image = blob && (await pictureOf(blob));
      if (image) print("info", `${label} shows a picture of ${blob.size} bytes`, image);
      clock.schedule(() => listeners.dispatch(new Event("load")), 0);
    }

    const properties: Element = {
      ...named(TEXT_PROPERTIES, () => ""),
      ...named(IGNORED_CALLS, () => () => {}),
      ...named(INSERTING_CALLS, printCall),
      ...named("appendChild insertBefore", adopt),
      ...queries,
      children,
      childNodes: children,
      files,
      style: watched(`${label}.style`, { setProperty: () => {} }),
      dataset: watched(`${label}.dataset`, {}),
      classList: named("add remove toggle contains", () => () => false),
      play: async () => {},
      decode: async () => {},
      closest: find,
      getContext: () => canvasContext,
      getAttribute: (name: string) => attributes.get(name) ?? null,
      setAttribute(name: string, value: unknown) {
        attributes.set(name, String(value));
        printCall("setAttribute")(name, value);
        if (name === "src") void load(value);
      },
    };
    const self = watched(label, properties, (key, value) => void (key === "src" && load(value)));
    const listeners = new Listeners(self);
    Object.assign(properties, {
      addEventListener: listeners.add,
      removeEventListener: listeners.remove,
      dispatchEvent: (event: Event) => listeners.dispatch(event),
      click: () => void listeners.dispatch(new Event("click", { cancelable: true })),
    });
    return self;
  }

  return watched("document", {
    ...queries,
    getElementById: (id: string) => find(`#${id}`),
    createElement: (tag: string) => element(`<${tag}>`),
    createDocumentFragment: () => element("<fragment>"),
    createTextNode: (text: unknown) => String(text),
    write: (...text: unknown[]) => print("info", `document.write(${show(text.join(""))})`),
    addEventListener: events.add,
    removeEventListener: events.remove,
    documentElement: find("html"),
    head: find("head"),
    body: find("body"),
    title: "",
    cookie: "",
    readyState: "loading",
    visibilityState: "visible",
    location: createLocation(),
    URL: BASE_URL,
    baseURI: BASE_URL,
  });
}

function named(names: string, valueOf: (name: string) => unknown): Element {
  return Object.fromEntries(names.split(" ").map((name) => [name, valueOf(name)]));
}
