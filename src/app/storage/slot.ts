import * as v from "valibot";

/** Why something could not be read or kept. */
export type Trouble = "blocked" | "full" | "damaged" | "newer";

export interface SlotOptions<T> {
  key: string;
  version: number;
  schema: v.GenericSchema<unknown, T>;
  /** A function, since merely naming `localStorage` throws where it is blocked. */
  area: () => Storage;
  onTrouble?: (trouble: Trouble) => void;
}

const Versioned = v.looseObject({ version: v.pipe(v.number(), v.integer(), v.minValue(1)) });

/**
 * One versioned JSON value in web storage. It never throws: what cannot be stored lasts in memory instead. Nothing is
 * cached, so a change that another tab made is never written over with an older copy.
 */
export class Slot<T extends object> {
  readonly key: string;
  readonly #options: SlotOptions<T>;
  #unsaved?: T;

  constructor(options: SlotOptions<T>) {
    this.key = options.key;
    this.#options = options;
  }

  read(): T | undefined {
    if (this.#unsaved) return this.#unsaved;
    const { value, trouble } = this.#load();
    // Blocked storage holds nothing, so nothing is lost until there is something to save.
    if (trouble && trouble !== "blocked") this.#options.onTrouble?.(trouble);
    return value;
  }

  write(value: T): void {
    const trouble = this.#store(value);
    this.#unsaved = trouble && value;
    if (trouble) this.#options.onTrouble?.(trouble);
  }

  #load(): { value?: T; text?: string; trouble?: Trouble } {
    const { area, schema, version } = this.#options;
    let text: string | null;
    try {
      text = area().getItem(this.key);
    } catch {
      return { trouble: "blocked" };
    }
    if (text === null) return {};
    try {
      const data = v.parse(Versioned, JSON.parse(text));
      return data.version > version ? { trouble: "newer" } : { value: v.parse(schema, data) };
    } catch {
      return { text, trouble: "damaged" };
    }
  }

  #store(value: T): Trouble | undefined {
    const { area, version } = this.#options;
    const { text, trouble } = this.#load();
    if (trouble === "blocked" || trouble === "newer") return trouble;
    try {
      // A person may still get their program out of it.
      if (text) area().setItem(`${this.key}.damaged`, text);
      area().setItem(this.key, JSON.stringify({ version, ...value }));
      return undefined;
    } catch (error) {
      return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    }
  }
}
