import { evaluateLibrary, type LibraryName, type LoadLibrary } from "../runtime/optional-libraries";

/** The page's answer when the worker names a library: its code as CommonJS, or why there is none. */
export type LibraryAnswer = { name: LibraryName } & ({ code: string } | { failure: string });

/** The worker's side. It can fetch nothing, so the page fetches for it. */
export function loadLibrariesThrough(port: MessagePort): LoadLibrary {
  const waiting = new Map<LibraryName, (answer: LibraryAnswer) => void>();
  port.onmessage = ({ data }: MessageEvent<LibraryAnswer>) => waiting.get(data.name)?.(data);
  return async (name) => {
    const answer = await new Promise<LibraryAnswer>((resolve) => {
      waiting.set(name, resolve);
      port.postMessage(name);
    });
    if ("failure" in answer) throw new Error(answer.failure);
    return evaluateLibrary(answer.code);
  };
}
