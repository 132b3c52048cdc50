import { dirname } from "node:path";
import { isObject } from "../../engine/webidl/promises";
import { StackObserver } from "../../record/observer";
import type { Owner } from "../../record/sources";
import { placeInText } from "../../trace/places";
import type { TraceLog } from "../../trace/log";
import type { SiteId } from "../../trace/types";
import type { Modules, Place } from "./modules";

export const functionText = Function.prototype.toString;

/**
 * The program's own calls announce their places, but a library's do not. So the stack is looked at until a place has
 * been seen to enter the engine directly, and from then on that place is taken at its word.
 */
export class LiveObserver extends StackObserver {
  /** The place of the latest call, until the engine has asked about it. */
  place = 0;
  /** Hears the time of each event, just before it is written. */
  onEvent?: (time: number) => void;

  readonly #modules: Modules;
  /** The site of each place that enters the engine directly, and 0 for one that was seen not to. */
  readonly #entries = new Map<number, SiteId>();
  readonly #sites = new Map<number, SiteId>();
  readonly #throwPlaces = new WeakMap<object, number>();
  #thrownPrimitive?: { value: unknown; place: number };

  constructor(log: TraceLog, modules: Modules) {
    super(log);
    this.#modules = modules;
  }

  override now(): number {
    const time = super.now();
    this.onEvent?.(time);
    return time;
  }

  override here(): SiteId {
    const { place } = this;
    this.place = 0;
    const known = this.#entries.get(place);
    if (known) return known;
    const { site, direct } = this.caller();
    const announced = direct ? this.#modules.place(place) : undefined;
    const { source, line } = this.log.sites[site];
    const entry = announced?.site.line === line && announced.file === this.files[source] ? this.siteOfPlace(place) : 0;
    this.#entries.set(place, entry);
    return entry || site;
  }

  override hereAgain(node: object): SiteId {
    return this.#entries.get(this.place) === 0 ? super.hereAgain(node) : this.here();
  }

  override siteOfError(error: unknown): SiteId {
    const thrown = this.#thrownPrimitive;
    const place = isObject(error) ? this.#throwPlaces.get(error) : Object.is(thrown?.value, error) && thrown?.place;
    return place ? this.siteOfPlace(place) : super.siteOfError(error);
  }

  siteOfCallback(callback: unknown): SiteId {
    return typeof callback === "function" ? this.siteOfPlace(placeInText(functionText.call(callback))) : 0;
  }

  /** The first `throw` counts, since a later one only passes the value on. */
  noteThrow(value: unknown, place: number): void {
    if (!isObject(value)) this.#thrownPrimitive = { value, place };
    else if (!this.#throwPlaces.has(value)) this.#throwPlaces.set(value, place);
  }

  siteOfPlace(place: number): SiteId {
    let site = this.#sites.get(place);
    if (site === undefined) this.#sites.set(place, (site = this.addPlace(this.#modules.place(place))));
    return site;
  }

  addPlace(place: Place | undefined): SiteId {
    return place ? this.log.addSite({ ...place.site, source: this.sourceOf(place.file) }) : 0;
  }

  /** The hooks are in the stack of an import that fails, and need not be under node_modules. */
  protected override ownerOf(file: string): Owner {
    return dirname(file) === __dirname ? "platform" : super.ownerOf(file);
  }
}
