import type { Answer, ArrivingBody, PageRequest, Role } from "../../engine/fetch/page";
import type { NodeReporter } from "../../engine/recording/node-reporter";
import type { FinishKind } from "../../trace/events";
import type { SiteId } from "../../trace/types";
import type { Address } from "../conditions";

/** A page or a client, on whichever classes the program has. The engine's Page is one. */
export interface Visitor {
  readonly reporter: NodeReporter;
  request(asked: PageRequest, arriving?: ArrivingBody): object;
  take(response: unknown, asked: PageRequest, site: SiteId): Answer;
  finish(kind: FinishKind, error?: unknown): void;
}

export type OpenVisitor = (role: Role, label: string) => Visitor;

/** One request, as it is put to the program. */
export interface Delivery {
  request: Request;
  visitor: Visitor;
  /** Gives the visitor a response. It throws if the visitor refuses it. */
  take(response: unknown, site: SiteId): Answer;
  /** True once the visitor has stopped waiting for an answer. */
  isAbandoned(): boolean;
}

/** What the program did with a request, as far as is known once its handlers have returned. */
export interface Handling {
  /** Left out if the request is left to the network. It rejects with what the visitor gets. */
  answer?: Promise<Answer>;
  /** Fulfils once nothing keeps the event alive. */
  ended: Promise<void>;
}

/** The program, as something to visit: a service worker or a server. */
export interface Responder {
  readonly role: Role;
  /** Makes the nodes and remarks that follow belong to the handler's line. */
  enterHandler(address: Address): void;
  handle(delivery: Delivery): Promise<Handling>;
}
