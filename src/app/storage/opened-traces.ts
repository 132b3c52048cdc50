import { createStore, delMany, entries, get, set, type UseStore } from "idb-keyval";
import * as v from "valibot";

/** A trace file can be hundreds of megabytes, so only the latest few are kept. */
const MOST_KEPT = 5;

/** The file is kept as it was opened, so that its own version and migrations apply to it. */
const OpenedTrace = v.object({ version: v.literal(1), name: v.string(), openedAt: v.number(), file: v.instance(Blob) });

let store: UseStore | undefined;

function openedTraces(): UseStore {
  return (store ??= createStore("streamscope", "opened-traces"));
}

/** Keeps a trace file for a visit, so that it is still there after a reload. Rejects if the browser refuses. */
export async function keepOpenedTrace(visit: string, file: File): Promise<void> {
  const kept = await entries<string, { openedAt?: number }>(openedTraces());
  const latestFirst = kept.sort(([, one], [, other]) => (other?.openedAt ?? 0) - (one?.openedAt ?? 0));
  await delMany(
    latestFirst.slice(MOST_KEPT - 1).map(([key]) => key),
    openedTraces(),
  );
  // A File may be stored as a mere reference to the disk, where it can change or go.
  const copy = new Blob([await file.arrayBuffer()]);
  const value: v.InferOutput<typeof OpenedTrace> = { version: 1, name: file.name, openedAt: Date.now(), file: copy };
  await set(visit, value, openedTraces());
}

/** Undefined if it is no longer kept, or was stored in a form that this version does not know. */
export async function findOpenedTrace(visit: string): Promise<File | undefined> {
  try {
    const { name, file } = v.parse(OpenedTrace, await get(visit, openedTraces()));
    return new File([file], name);
  } catch {
    return undefined;
  }
}
