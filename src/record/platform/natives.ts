import { coreClasses, platformGlobals } from "../../engine/classes";

type Natives = Pick<
  typeof globalThis,
  keyof typeof coreClasses | "CompressionStream" | "DecompressionStream" | "fetch"
>;

const REPLACED = [...Object.keys(coreClasses), "CompressionStream", "DecompressionStream", "fetch"];

/** The platform's own classes and fetch(), as the latest recording found them. */
export const native = {} as Natives;

export function captureNatives(): void {
  Object.assign(native, platformGlobals(globalThis, REPLACED));
}

/** Unlike `instanceof`, it does not ask the class, which may be missing or may count the engine's objects too. */
export function isNative<Name extends keyof typeof coreClasses>(
  value: unknown,
  name: Name,
): value is InstanceType<Natives[Name]> {
  return Function.prototype[Symbol.hasInstance].call(native[name], value);
}
