import type { Site } from "../../../trace/types";

/** A mechanical edit that a detector proposes. `at` is a call, unless it says otherwise. */
export type Repair = { at: Site } & (
  | { edit: "clone-receiver" }
  | { edit: "clone-argument"; index: number }
  /** Moves a call of clone() up to where its receiver gets its value. */
  | { edit: "clone-sooner" }
  | { edit: "copy-argument" }
  /** Adds a property, such as `stream: true`, to the options in the second argument. */
  | { edit: "add-option"; option: string }
  | { edit: "await" }
  | { edit: "wait-until" }
  /** `at` is the statement that leaves the variable behind, or else the call that made it. */
  | { edit: "cancel"; variable: string; through: "body" | "itself" }
  | { edit: "delete-headers"; headers: string[] }
  /** Turns a close() in a `catch` into this call, which is given the error. */
  | { edit: "pass-error"; method: "error" | "abort" }
  /** `at` is a `view.buffer`. */
  | { edit: "keep-to-view" }
);
