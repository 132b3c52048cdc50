import type { SiteId } from "../../trace/types";

/** What the recorder asks about the program that it watches. No answer may run the program's own code. */
export interface Observer {
  /** Milliseconds since the run began. */
  now(): number;
  /** The call in the program that is entering the engine just now. Asked once for each such call. */
  here(): SiteId;
  /** The same for a call that is made for every chunk, where it is dear: an earlier answer for this node will do. */
  hereAgain?(node: object): SiteId;
  /** Where a value was thrown or, failing that, where the Error was made; 0 if neither is known. */
  siteOfError(error: unknown): SiteId;
  /** Whether a `throw` statement of the program's threw the value. */
  wasThrown?(error: unknown): boolean;
  /** Where a callback, such as a source's pull(), is written; 0 if that is not known. */
  siteOfCallback?(callback: unknown): SiteId;
  /** A proxy is never looked into, since its traps would run. */
  isProxy(value: object): boolean;
}
