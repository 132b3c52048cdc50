/** Keeps an embed from taking the page's scrolling, keys or address. Stops when `signal` aborts. */
export function leaveInputToHostPage(container: HTMLElement, site: string, signal: AbortSignal): void {
  const early = { capture: true, passive: true, signal };

  /** The stage would zoom or pan for these. It gets Ctrl with the wheel, which is also a pinch, and two fingers. */
  function leaveToPage(event: WheelEvent | TouchEvent): void {
    const forStage = "touches" in event ? event.touches.length > 1 : event.ctrlKey || event.metaKey;
    if (!forStage && closest(event, ".stage-canvas")) event.stopPropagation();
  }
  for (const type of ["wheel", "touchstart", "touchmove"] as const)
    container.addEventListener(type, leaveToPage, early);

  /** The page cannot see that the focus is in a text field here, and would take typing for its own shortcuts. */
  function keepKey(event: KeyboardEvent): void {
    const typed = !event.ctrlKey && !event.metaKey && event.key !== "Tab" && event.key !== "Escape";
    if (event.defaultPrevented || (typed && closest(event, "input, select, [contenteditable=true]"))) {
      event.stopPropagation();
    }
  }
  for (const type of ["keydown", "keypress", "keyup"] as const) {
    // On the shadow root, so that it comes after React's listener on the container.
    container.getRootNode().addEventListener(type, keepKey as EventListener, { signal });
  }

  /** A link to one of the app's pages is only a hash, which here would name a place on the host's page. */
  function aimAtApp(event: Event): void {
    const link = closest(event, "a[href^='#']");
    if (link instanceof HTMLAnchorElement)
      Object.assign(link, { href: site + link.getAttribute("href"), target: "_blank" });
  }
  for (const type of ["pointerover", "focusin", "click"]) container.addEventListener(type, aimAtApp, early);
}

function closest({ target }: Event, selector: string): Element | null {
  return target instanceof Element ? target.closest(selector) : null;
}
