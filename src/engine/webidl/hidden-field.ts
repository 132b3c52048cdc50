/** Its constructor gives back an object that exists already, so a subclass adds its private fields to that. */
class Existing {
  constructor(target: object) {
    return target;
  }
}

export interface HiddenField<T> {
  get(target: object): T | undefined;
  set(target: object, value: T): void;
}

/**
 * Keeps a value on an object of the engine's making, where no program can see it. A WeakMap would do the same, but its
 * entries are slow to add and to collect, and there is one for every read.
 */
export function hiddenField<T>(): HiddenField<T> {
  return class Field extends Existing {
    #value?: T;

    static get(target: object): T | undefined {
      return #value in target ? target.#value : undefined;
    }

    static set(target: object, value: T): void {
      (#value in target ? target : new Field(target)).#value = value;
    }
  };
}
