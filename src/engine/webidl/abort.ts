/** Runs the steps when the signal aborts, and returns a function that calls this off. */
export function onAbort(signal: AbortSignal, steps: () => void): () => void {
  // A program can dispatch an "abort" event of its own, which aborts nothing.
  const listener = (): void => {
    if (signal.aborted) steps();
  };
  signal.addEventListener("abort", listener);
  return () => signal.removeEventListener("abort", listener);
}

/** A signal that aborts after this one's listeners have run, and that none of them can stop. */
export function dependentOn(signal: AbortSignal | null): AbortSignal {
  return AbortSignal.any(signal ? [signal] : []);
}
