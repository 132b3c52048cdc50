import type { Patches } from "../world/patches";

/** Makes the call that was asked for, with other arguments if they are given. */
export type Proceed = (args?: unknown[]) => unknown;

/** Goes round a method, if the browser has it. The method keeps its name and length. */
export function wrapMethod<Self>(
  patches: Patches,
  owner: object | undefined,
  key: string,
  around: (proceed: Proceed, self: Self, args: unknown[]) => unknown,
): void {
  const original: unknown = owner && Reflect.get(owner, key);
  if (!owner || typeof original !== "function") return;
  const apply: ProxyHandler<typeof original>["apply"] = (method, self, args) =>
    around((given = args) => Reflect.apply(method, self, given), self, args);
  patches.set(owner, key, new Proxy(original, { apply }));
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
