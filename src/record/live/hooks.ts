import { Announcements } from "../../engine/recording/announcements";
import type { Recorder } from "../../engine/recording/recorder";
import type { Api } from "../../trace/apis";
import type { ModuleMap } from "../../trace/places";
import { LibraryRefusals } from "./library-refusals";
import type { ModuleMaps } from "./module-maps";
import type { LiveObserver } from "./observer";

/** What a real program's rewritten modules call. */
export class LiveHooks extends Announcements {
  readonly refusals: LibraryRefusals;
  readonly #modules: ModuleMaps;

  constructor(observer: LiveObserver, recorder: Recorder, modules: ModuleMaps) {
    super(observer, recorder);
    this.refusals = new LibraryRefusals(observer);
    this.#modules = modules;
  }

  /** A module that was rewritten in another process brings its own map, and says what stacks call it. */
  addModule(map: ModuleMap, file: string = map.file): void {
    this.#modules.add({ ...map, file });
  }

  /** The program is about to call text(), json() or the like on a value. */
  receiver<T>(value: T, api: Api, place: number): T {
    this.refusals.noteBodyCall(value, api, place);
    return value;
  }

  override caught<T>(error: T): T {
    this.refusals.see(error);
    return super.caught(error);
  }

  /** A framework catches the error itself, and hands it to the program's handler. */
  override parameter<T>(value: T, name: string): T {
    if (typeof value === "object") this.refusals.see(value);
    return super.parameter(value, name);
  }
}
