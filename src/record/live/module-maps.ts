import { PLACES_PER_MODULE, type ModuleMap } from "../../trace/places";
import type { Site } from "../../trace/types";

export interface Place {
  file: string;
  site: Site;
}

/** Knows what the place numbers of the program's own modules mean. */
export class ModuleMaps {
  /** Adds the maps that another thread has made meanwhile. */
  receive: () => void = () => {};
  readonly #byId = new Map<number, ModuleMap>();
  readonly #byFile = new Map<string, ModuleMap>();

  add(map: ModuleMap): void {
    this.#byId.set(map.id, map);
    this.#byFile.set(map.file, map);
  }

  ofFile(file: string): ModuleMap | undefined {
    if (!this.#byFile.has(file)) this.receive();
    return this.#byFile.get(file);
  }

  place(place: number): Place | undefined {
    const map = this.#mapOf(place);
    const site = map?.places[place % PLACES_PER_MODULE];
    return map && site?.line ? { file: map.file, site } : undefined;
  }

  /** The text that the function or class at a place had before it was instrumented. */
  originalText(place: number): string | undefined {
    const map = this.#mapOf(place);
    const range = map?.originals[place];
    return range && map?.code.slice(...range);
  }

  /** Where the last module that could not be parsed went wrong. */
  unparsed(): Place | undefined {
    this.receive();
    const map = [...this.#byId.values()].findLast(({ unparsedAt }) => unparsedAt);
    return map?.unparsedAt && { file: map.file, site: map.unparsedAt };
  }

  #mapOf(place: number): ModuleMap | undefined {
    const id = Math.floor(place / PLACES_PER_MODULE);
    if (id > 0 && !this.#byId.has(id)) this.receive();
    return this.#byId.get(id);
  }
}
