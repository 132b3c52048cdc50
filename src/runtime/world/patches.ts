/** Changes to shared objects, which can all be taken back. */
export class Patches {
  readonly #undo: (() => void)[] = [];

  set(target: object, key: PropertyKey, value: unknown): void {
    const before = Object.getOwnPropertyDescriptor(target, key);
    Object.defineProperty(target, key, { value, writable: true, configurable: true, enumerable: before?.enumerable });
    this.onUndo(() => (before ? Object.defineProperty(target, key, before) : Reflect.deleteProperty(target, key)));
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
}
