/** Changes to shared objects, which can all be taken back. */
export class Patches {
  readonly #undo: (() => void)[] = [];

  set(target: object, key: PropertyKey, value: unknown): void {
    // Programs can read a function's name, which the minifier may have changed.
    if (typeof value === "function" && typeof key === "string" && key !== "constructor")
      Reflect.defineProperty(value, "name", { value: key });
    this.#define(target, key, { value, writable: true });
  }

  setGetter(target: object, key: PropertyKey, get: (this: never) => unknown): void {
    this.#define(target, key, { get });
  }

  setAll(target: object, values: object): void {
    for (const [key, value] of Object.entries(values)) this.set(target, key, value);
  }

  onUndo(undo: () => void): void {
    this.#undo.push(undo);
  }

  undo(): void {
    for (const undo of this.#undo.splice(0).reverse()) undo();
  }

  #define(target: object, key: PropertyKey, property: PropertyDescriptor): void {
    const before = Object.getOwnPropertyDescriptor(target, key);
    Object.defineProperty(target, key, { ...property, configurable: true, enumerable: before?.enumerable });
    this.onUndo(() => (before ? Object.defineProperty(target, key, before) : Reflect.deleteProperty(target, key)));
  }
}
