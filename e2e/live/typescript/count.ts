import { type Options } from "./options.ts";

export function count({ upTo }: Options): ReadableStream<number> {
  return ReadableStream.from<number>(Array.from({ length: upTo }, (_, index) => index + 1));
}
