import { messageOf } from "../app/ui/message-of";
import type { Viewer } from "./contract";
import styles from "./element.css?inline";
import { inlineCode } from "./inline-code";
import { loadViewer, SITE } from "./load-viewer";

const TAG = "stream-scope";

/** Shows the code as plain text until it scrolls into view, and then loads the viewer in its place. */
class StreamScope extends HTMLElement {
  static observedAttributes = ["src", "lesson", "rules", "theme", "autoplay", "editable", "level", "compact"];

  readonly #container = create("div", { className: "container" });
  readonly #still = create("slot", { hidden: true });
  readonly #sight = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) void this.#load();
  });
  readonly #edits = new MutationObserver(() => this.#update());
  #viewer?: Viewer;
  #updateQueued = false;

  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(create("style", { textContent: styles }), this.#container, this.#still);
  }

  connectedCallback(): void {
    if (this.#viewer) return;
    this.#showPlaceholder();
    this.#edits.observe(this, { childList: true, characterData: true, subtree: true });
    this.#sight.observe(this);
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back by then, and keeps its run.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#sight.disconnect();
      this.#edits.disconnect();
      this.#viewer?.unmount();
      this.#viewer = undefined;
    });
  }

  attributeChangedCallback(): void {
    this.#update();
  }

  /** Changes that are made together cause one run. */
  #update(): void {
    if (this.#updateQueued) return;
    this.#updateQueued = true;
    queueMicrotask(() => {
      this.#updateQueued = false;
      const code = this.#container.querySelector(".placeholder pre");
      if (this.#viewer) this.#viewer.update();
      else if (code) code.textContent = inlineCode(this);
    });
  }

  async #load(): Promise<void> {
    this.#sight.disconnect();
    try {
      const [mount] = await Promise.all([loadViewer(), contentParsed(this)]);
      if (!this.isConnected || this.#viewer) return;
      this.#still.hidden = true;
      this.removeAttribute("data-still");
      this.#container.replaceChildren();
      this.#viewer = mount(this, this.#container, SITE);
    } catch (error) {
      const retry = create("button", { type: "button", textContent: "Try again", onclick: () => this.#load() });
      const alert = create("p", { role: "alert", textContent: messageOf(error) });
      alert.append(retry);
      this.#showPlaceholder(alert);
    }
  }

  #showPlaceholder(alert?: HTMLElement): void {
    // Our own static pages have a whole still version of the example inside the element, and it stays in view.
    const isStill = this.hasAttribute("data-still");
    this.#still.hidden = !isStill;
    const placeholder = create("div", { className: "placeholder" });
    placeholder.append(alert ?? create("p", { textContent: "Streamscope" }));
    if (!isStill) placeholder.append(create("pre", { textContent: inlineCode(this) }));
    this.#container.replaceChildren(isStill && !alert ? "" : placeholder);
  }
}

/** On a slow page, an element can be in view while only half of its code has arrived. */
function contentParsed(element: HTMLElement): Promise<unknown> | undefined {
  if (document.readyState !== "loading" || element.nextSibling) return undefined;
  return new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
}

function create<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
): HTMLElementTagNameMap[K] {
  return Object.assign(document.createElement(tag), properties);
}

// Each snippet brings its own script tag, so a page may well have several.
if (!customElements.get(TAG)) customElements.define(TAG, StreamScope);
