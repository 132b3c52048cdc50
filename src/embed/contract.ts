// The element is one small script, and the viewer is several more, loaded as needed. This is all that they share.

export interface Viewer {
  /** Reads the element's attributes and content again. */
  update(): void;
  unmount(): void;
}

/** `site` is the address of the folder that holds the app. */
export type Mount = (element: HTMLElement, container: HTMLElement, site: string) => Viewer;

/** Loads the first of these chunks. The others are all that it requires, so that they download side by side. */
export type LoadChunk = (names: string[]) => Promise<object>;

/** A CommonJS module, with `load` in place of `import()`. */
export type ChunkBody = (exports: object, require: (name: string) => object, load: LoadChunk) => void;

/** A chunk hands itself over on its own script element, so that the page gains no global. */
export interface ChunkScript extends HTMLScriptElement {
  streamscopeChunk?: ChunkBody;
}
