import type { RunRequest } from "../protocol";

/** Lets one worker run many programs. Each starts when the last has wound down, and the globals that it made are gone. */
export function takeTurns(scope: object, run: (request: RunRequest) => Promise<void>): (request: RunRequest) => void {
  const { ownKeys, deleteProperty } = Reflect;
  const atStart = new Set(ownKeys(scope));
  let last: Promise<void> | undefined;
  const runAfresh = (request: RunRequest): Promise<void> => {
    for (const key of ownKeys(scope)) if (!atStart.has(key)) deleteProperty(scope, key);
    return run(request);
  };
  return (request) => void (last = last ? last.then(() => runAfresh(request)) : run(request));
}
