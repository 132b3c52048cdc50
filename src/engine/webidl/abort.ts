/** Runs the steps when the signal aborts, and returns a function that calls this off. */
export function onAbort(signal: AbortSignal, steps: () => void): () => void {
  // A program can stop the signal's own event, or dispatch a false one.
  const dependent = dependentOn(signal);
  dependent.addEventListener("abort", steps);
  return () => dependent.removeEventListener("abort", steps);
}

/** A signal that aborts after this one's listeners have run, and that none of them can stop. */
export function dependentOn(signal: AbortSignal | null): AbortSignal {
  return AbortSignal.any(signal ? [signal] : []);
}
