import { host } from "../host";
import type { Arguments } from "../webidl/convert";

/** Enough about a refused argument for a real platform to make the same mistake, and so to word the error. */
export type BadArgument =
  { what: "url" | "header name" | "immutable headers"; value: string } | { what: "status"; value: number };

export function refuseBadArgument(args: Arguments, bad: BadArgument, message: string): Error {
  const error = args.refuse(message, bad.what === "status" ? RangeError : TypeError);
  host().platform?.reword(error, { operation: args.operation, ...bad });
  return error;
}
