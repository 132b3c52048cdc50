import type { Patches } from "../../engine/patches";
import { wrapMethod } from "../../engine/recording/watchers";
import type { Callable } from "../../engine/webidl/convert";

/** Makes the call that was asked for, with other arguments if they are given. */
export type Proceed = (args?: unknown[]) => unknown;

/** Goes round a method, if the browser has it. The method keeps its name and length. */
export function aroundMethod<Self>(
  patches: Patches,
  owner: object | undefined,
  key: string,
  around: (proceed: Proceed, self: Self, args: unknown[]) => unknown,
): void {
  if (!owner || typeof Reflect.get(owner, key) !== "function") return;
  const wrap = (original: Callable): Callable =>
    new Proxy(original, {
      apply: (method, self, args) => around((given = args) => Reflect.apply(method, self, given), self, args),
    });
  wrapMethod(owner, key, wrap, (...change) => patches.set(...change));
}

/** Lets `override` answer for a getter, wherever it gives anything but undefined. */
export function wrapGetter(patches: Patches, owner: object, key: string, override: (self: object) => unknown): void {
  const before = Object.getOwnPropertyDescriptor(owner, key);
  if (!before) return;
  Object.defineProperty(owner, key, {
    get(this: object): unknown {
      return override(this) ?? before.get?.call(this);
    },
  });
  patches.onUndo(() => Object.defineProperty(owner, key, before));
}
