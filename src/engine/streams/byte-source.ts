import { Callback, FinishKind } from "../../trace/events";
import type { NodeTraits, Origin } from "../recording/origin";
import type { Bytes } from "../webidl/buffers";
import { FULFILLED, noop } from "../webidl/promises";
import { ByteController } from "./byte-controller";
import { Readable } from "./readable";
import { byteStrategy } from "./strategy";

export interface Labels {
  stream: string;
  source: string;
}

/** Bytes that come a piece at a time, as they are asked for. */
export interface ByteSource {
  /** The next bytes, which become the caller's own, or null at the end. Only one read is under way at a time. */
  read(): Promise<Bytes | null>;
  /** True once read() has given the last bytes, if that can be known: the stream then closes with no further read. */
  readonly ended?: boolean;
  cancel(reason: unknown): void;
}

/** A byte stream that holds these bytes, which become its own, and then ends. */
export function streamOfBytes(bytes: Bytes, labels: Labels, origin: Origin): Readable {
  const stream = Readable.withSource(labels, origin, { stream: byteStrategy().traits });
  const controller = new ByteController(stream).start({ start: noop, pull: () => FULFILLED, cancel: () => FULFILLED });
  if (bytes.length > 0) controller.enqueue(bytes);
  controller.finish();
  return stream;
}

export function streamOfSource(source: ByteSource, labels: Labels, origin: Origin, traits?: NodeTraits): Readable {
  const stream = Readable.withSource(labels, origin, { stream: byteStrategy().traits, source: traits });
  const { producer } = stream;
  const controller = new ByteController(stream);

  const pull = async (): Promise<void> => {
    let bytes = await source.read();
    while (bytes?.length === 0 && controller.canCloseOrEnqueue) bytes = await source.read();
    if (!controller.canCloseOrEnqueue) return;
    if (bytes) controller.enqueue(bytes);
    if (bytes && !source.ended) return;
    controller.finish();
    producer.finish(FinishKind.Done);
  };
  controller.start({
    start: noop,
    pull: () => producer.run(Callback.Pull, pull, undefined, []) as Promise<void>,
    cancel: (reason) => {
      source.cancel(reason);
      producer.finish(FinishKind.Cancelled, reason);
      return FULFILLED;
    },
  });
  return stream;
}

/** Gives a copy of each piece in turn. The pieces are asked for at the first read. */
export function sourceOfPieces(load: () => readonly Bytes[] | Promise<readonly Bytes[]>): ByteSource {
  let pieces: readonly Bytes[] | undefined;
  let next = 0;
  return {
    async read() {
      pieces ??= await load();
      return pieces[next++]?.slice() ?? null;
    },
    get ended() {
      return pieces !== undefined && next >= pieces.length;
    },
    cancel: noop,
  };
}
