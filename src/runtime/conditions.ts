import type { WireRequest } from "../engine/fetch/network";
import type { Role } from "../engine/fetch/page";
import type { Reply, Transmission } from "./network/reply";
import type { Reading } from "./visits/reading";

export interface Address {
  method: string;
  url: string;
}

/**
 * The one place at which the world can be made to treat a program otherwise, as a stress scenario does. Each function
 * is given what would happen, and returns what happens instead. It must not change what it is given.
 */
export interface Conditions {
  /** Every answer of the network, scripted or not, with its chunks as the program would get them. */
  reply?(reply: Reply, request: WireRequest): Reply;
  /** The body that a fetch handler or a server handler receives, unless the program gave it as a stream. */
  requestBody?(body: Transmission, address: Address, sender: Role): Transmission;
  /** How long the server takes over each chunk of an upload that was given as a stream. */
  uploadDelay?(usual: number): number;
  /** How a page or a client reads its response. */
  reading?(reading: Reading, address: Address): Reading;
}
