import type { NodeReporter } from "../../engine/recording/node-reporter";
import { isObject } from "../../engine/webidl/promises";
import type { LogWriter } from "../../trace/log-writer";
import { placeInText } from "../../trace/places";
import type { Site, SiteId } from "../../trace/types";
import { StackObserver, type Caller } from "../observer";
import { canonical, type Owner } from "../sources";
import { captureFrames, ownFile } from "../stack";
import type { ModuleMaps, Place } from "./module-maps";

export const functionText = Function.prototype.toString;

/** In milliseconds. */
const BURST = 1;
const NO_CALLER: Caller = { site: 0, direct: false };

/** For a module that was rewritten, the caller at each of its positions that has been on a stack. */
type KnownFile = Owner | Map<number, Caller>;

/**
 * The program's own calls announce their places, but a library's do not. So the stack is looked at until a place has
 * been seen to enter the engine directly, and from then on that place is taken at its word.
 */
export class LiveObserver extends StackObserver {
  /** The place of the latest call, until the engine has asked about it. */
  place = 0;
  /** What tells one request's work from another's, where that is known. */
  currentWork: () => unknown = () => undefined;

  readonly #modules: ModuleMaps;
  readonly #ownerOf: (file: string) => Owner;
  /** The site of each place that enters the engine directly, and 0 for one that was seen not to. */
  readonly #entries = new Map<number, SiteId>();
  readonly #sites = new Map<number, SiteId>();
  readonly #knownFiles = new Map<string | null | undefined, KnownFile>();
  readonly #throwPlaces = new WeakMap<object, number>();
  /**
   * One call of the program's has a library make many of the engine's. Once the allowance is used up, only the first
   * of those is looked up.
   */
  #burst?: { site: SiteId; until: number; work: unknown };
  #thrownPrimitive?: { value: unknown; place: number };

  constructor(log: LogWriter, modules: ModuleMaps, ownerOf: (file: string) => Owner) {
    super(log);
    this.#modules = modules;
    this.#ownerOf = ownerOf;
  }

  override here(): SiteId {
    const { place } = this;
    this.place = 0;
    const known = this.#entries.get(place);
    if (known) {
      this.#burst = undefined;
      return known;
    }
    const burst = place === 0 ? this.#burst : undefined;
    const isInBurst = burst && this.time <= burst.until && this.currentWork() === burst.work;
    if (isInBurst && !this.takeFromAllowance()) return burst.site;
    const caller = this.caller();
    this.#burst = caller.direct
      ? undefined
      : { site: caller.site, until: this.now() + BURST, work: this.currentWork() };
    const entry = caller.direct && this.isAt(caller, place) ? this.siteOfPlace(place) : 0;
    if (entry !== known) this.#entries.set(place, entry);
    return entry || caller.site;
  }

  /** Whether a stack leads to the line that a place is on. */
  isAt({ file, line }: Caller, place: number): boolean {
    const announced = this.#modules.place(place);
    return announced !== undefined && announced.site.line === line && announced.file === file;
  }

  override hereAgain(node: NodeReporter): SiteId {
    return this.#entries.get(this.place) === 0 ? super.hereAgain(node) : this.here();
  }

  override siteOfError(error: unknown): SiteId {
    const thrown = this.#thrownPrimitive;
    const place = isObject(error) ? this.#throwPlaces.get(error) : Object.is(thrown?.value, error) && thrown?.place;
    return place ? this.siteOfPlace(place) : super.siteOfError(error);
  }

  wasThrown(error: unknown): boolean {
    return !isObject(error) || this.#throwPlaces.has(error);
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

  override ownerOf(file: string): Owner {
    return this.#modules.ofFile(file) || this.files.includes(file) ? "program" : this.#ownerOf(file);
  }

  protected override lineInFile(file: string, line: number): number {
    return this.#modules.ofFile(file)?.lines?.[line - 1] || line;
  }

  /** Where the line stands in its loop or function is how Flow links a loop to a library's writer. */
  protected override librarySite(source: number, line: number): Site {
    const calls =
      this.#modules.ofFile(this.files[source])?.places.filter((one) => one.line === line && one.reach) ?? [];
    const { reach, scope, within } = calls.sort((a, b) => (a.column ?? 0) - (b.column ?? 0)).at(-1) ?? {};
    return { ...super.librarySite(source, line), reach, scope, within };
  }

  /** Only a stack's text goes through source maps, so it is read once for each position in the program. */
  protected override caller(): Caller {
    const frames = captureFrames();
    if (!frames) return super.caller();
    let direct = true;
    for (const frame of frames) {
      const file = this.#identify(frame.getFileName());
      if (file === "library") direct = false;
      if (file === "program") return super.caller();
      if (typeof file === "string") continue;
      const key = frame.getPosition() * 2 + Number(direct);
      let caller = file.get(key);
      if (!caller) file.set(key, (caller = super.caller()));
      return caller;
    }
    return NO_CALLER;
  }

  #identify(name: string | null | undefined): KnownFile {
    let known = this.#knownFiles.get(name);
    if (known) return known;
    const file = name && name !== ownFile() ? canonical(name) : undefined;
    known = file === undefined ? "platform" : this.ownerOf(file);
    if (file !== undefined && this.#modules.ofFile(file)) known = new Map();
    this.#knownFiles.set(name, known);
    return known;
  }
}
