import { coreClasses } from "../../engine/classes";

type Natives = Pick<
  typeof globalThis,
  keyof typeof coreClasses | "CompressionStream" | "DecompressionStream" | "fetch"
>;

export const REPLACED = [...Object.keys(coreClasses), "CompressionStream", "DecompressionStream", "fetch"];

/** The platform's own classes and fetch(), as the latest recording found them. */
export const native = {} as Natives;

export function captureNatives(): void {
  for (const name of REPLACED) Reflect.set(native, name, Reflect.get(globalThis, name));
}

/** Unlike `instanceof`, it does not ask the class, which may be missing or may count the engine's objects too. */
export function isNative<Name extends keyof typeof coreClasses>(
  value: unknown,
  name: Name,
): value is InstanceType<Natives[Name]> {
  return Function.prototype[Symbol.hasInstance].call(native[name], value);
}
