/** A hidden tab paints nothing, and should still get on with loading. */
const GIVE_UP_MS = 500;

/** Resolves once the page has shown something, so that large scripts do not compete with that. */
export function afterFirstPaint(): Promise<void> {
  return new Promise((resolve) => {
    if (performance.getEntriesByName("first-contentful-paint").length > 0) return resolve();
    const observer = new PerformanceObserver((list) => {
      if (list.getEntriesByName("first-contentful-paint").length > 0) done();
    });
    const timer = setTimeout(done, GIVE_UP_MS);
    function done(): void {
      observer.disconnect();
      clearTimeout(timer);
      resolve();
    }
    observer.observe({ type: "paint" });
  });
}
