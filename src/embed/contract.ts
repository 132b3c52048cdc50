// The element is one small script and the viewer is another, loaded later. This is all that they share.

export interface Viewer {
  /** Reads the element's attributes and content again. */
  update(): void;
  unmount(): void;
}

/** `site` is the address of the folder that holds the app. */
export type Mount = (element: HTMLElement, container: HTMLElement, site: string) => Viewer;

/** The viewer hands itself over on its own script element, so that the page gains no global. */
export interface ViewerScript extends HTMLScriptElement {
  mountStreamscope?: Mount;
}
