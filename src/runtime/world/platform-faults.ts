import type { Patches } from "../../engine/patches";

/** Puts right what Node 20's own classes get wrong. Each mend changes nothing on a platform that has it right. */
export function mendPlatformFaults(patches: Patches): void {
  mendDependentSignals(patches);
  mendWindows1252(patches);
}

/** A signal from AbortSignal.any() is aborted before its source's listeners run, and lives as long as the source. */
function mendDependentSignals(patches: Patches): void {
  const sources = new WeakMap<AbortSignal, AbortSignal[]>();
  const dependents = new WeakMap<AbortSignal, AbortSignal[]>();
  const { any } = AbortSignal;
  const own = Object.create(null, Object.getOwnPropertyDescriptors(AbortSignal.prototype)) as AbortSignal;
  const isAborted = (signal: AbortSignal): boolean => Reflect.get(own, "aborted", signal);
  const decisive = (signal: AbortSignal): AbortSignal =>
    isAborted(signal) ? signal : (sources.get(signal)?.find(isAborted) ?? signal);

  patches.set(AbortSignal, "any", (signals: Iterable<AbortSignal>): AbortSignal => {
    const given = [...signals];
    const dependent = any.call(AbortSignal, given);
    const roots = given.flatMap((signal) => sources.get(signal) ?? signal);
    sources.set(dependent, [...new Set(roots)]);
    for (const root of roots) if (!dependents.get(root)?.push(dependent)) dependents.set(root, [dependent]);
    return dependent;
  });
  for (const key of ["aborted", "reason"]) {
    patches.setGetter(AbortSignal.prototype, key, function (this: AbortSignal): unknown {
      return Reflect.get(own, key, decisive(this));
    });
  }
  patches.set(AbortSignal.prototype, "throwIfAborted", function throwIfAborted(this: AbortSignal): void {
    own.throwIfAborted.call(decisive(this));
  });
}

/** Node decodes it as ISO-8859-1 unless it is streaming, which is harmless where no character spans two bytes. */
function mendWindows1252(patches: Patches): void {
  const apply = (decode: TextDecoder["decode"], decoder: TextDecoder, args: unknown[]): string =>
    Reflect.apply(decode, decoder, decoder?.encoding === "windows-1252" ? [args[0], { stream: true }] : args);
  patches.set(TextDecoder.prototype, "decode", new Proxy(TextDecoder.prototype.decode, { apply }));
}
