import { host } from "../host";

/** The same for every operation, so that they end in the order in which they began. */
const DISK_TIME = 2;

/** Runs the steps after the little time that a cache takes. */
export function afterDisk<T>(steps: () => T): Promise<T> {
  return new Promise<void>((resolve) => host().schedule(resolve, DISK_TIME)).then(steps);
}
