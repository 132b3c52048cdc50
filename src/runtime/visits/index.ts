import type { Recorder } from "../../engine";
import type { ArrivingBody } from "../../engine/fetch/page";
import { describeFailure } from "../../engine/recording/describe-value";
import type { HazardDetail } from "../../trace/details";
import type { SiteId } from "../../trace/types";
import type { Address } from "../conditions";
import type { World } from "../world";
import type { Clock } from "../world/clock";
import type { Lifetime } from "./lifetime";
import { pageRequestFor, type Wish } from "./plan";
import type { Pace, Reading } from "./reading";
import { Visit } from "./visit";
import type { OpenVisitor, Responder, Visitor } from "./visitor";

export interface VisitsHost {
  world: World;
  recorder: Recorder;
  openVisitor: OpenVisitor;
  /** Makes the calls that follow belong to a function of the program's, or to no line at all. */
  enter(callback: unknown): void;
}

/** The pages and clients of one run, and what their visits share. */
export class Visits implements Pace {
  readonly world: World;
  readonly clock: Clock;
  readonly recorder: Recorder;
  readonly enter: VisitsHost["enter"];
  /** The platform's or the engine's, whatever the program puts in their place later. */
  readonly fetch = fetch.bind(undefined);
  readonly Response = Response;
  /** In bytes a second. */
  speed = Infinity;
  /** How many pages or clients there have been. */
  count = 0;
  /** True once the program has made a visit itself, after which none is made for it. */
  ledByProgram = false;
  /** True once the program is a worker or a server at work, which an uncaught error does not stop. */
  serving = false;
  readonly #openVisitor: OpenVisitor;

  constructor({ world, recorder, openVisitor, enter }: VisitsHost) {
    this.world = world;
    this.clock = world.clock;
    this.recorder = recorder;
    this.enter = enter;
    this.#openVisitor = openVisitor;
  }

  readonly bytesPerSecond = (): number => this.speed;

  openVisitor(responder: Responder, address: Address): Visitor {
    const { role } = responder;
    responder.enterHandler(address);
    return this.#openVisitor(role, ++this.count === 1 ? role : `${role}, visit ${this.count}`);
  }

  begin(responder: Responder, wish: Wish, visitor?: Visitor, arriving?: ArrivingBody): Visit {
    const asked = pageRequestFor(wish, responder.role);
    return new Visit(this, responder, visitor ?? this.openVisitor(responder, asked), asked, arriving);
  }

  /** Completes a visit that the program did not ask for, and so cannot be told the outcome of. */
  async watch(visit: Visit, reading: Reading): Promise<void> {
    try {
      await visit.complete(reading);
    } catch (error) {
      this.world.print("error", `The ${visit.role} could not load ${visit.url}: ${String(error)}`);
    }
    await visit.ended();
  }

  /** waitUntil(), for an event of this type. A rejection does not stop the run, and leaves a fact for the findings. */
  waitUntil(lifetime: Lifetime, work: unknown, type: string, isExpected?: () => boolean): void {
    const site = this.recorder.here();
    if (typeof work === "function")
      this.recorder.hazard({ hazard: "wait-until-function", text: type }, undefined, 0, site);
    lifetime.extend(
      Promise.resolve(work),
      (reason) => isExpected?.() || this.noteRejection("wait-until-rejected", type, reason, site),
    );
  }

  noteRejection(hazard: HazardDetail["hazard"], text: string, reason: unknown, site: SiteId, visitor?: Visitor): void {
    const { recorder } = this;
    recorder.caught(reason);
    recorder.hazard({ hazard, text, error: recorder.errorId(reason) }, visitor?.reporter, 0, site);
  }

  /** A visitor is never given the handler's own error. Here its words are kept, for the person who reads the console. */
  networkError(what: string, cause: unknown): TypeError {
    const { name, message } = describeFailure(cause, this.recorder.observer);
    return new TypeError(`${what} (${[name, message].filter(Boolean).join(": ")})`);
  }
}
