import { Callback } from "../../trace/events";
import type { Origin } from "../recording/origin";
import { END_OF_ITERATION, type AsyncSequence } from "../webidl/async-sequence";
import { react } from "../webidl/promises";
import { DefaultController } from "./default-controller";
import { Readable } from "./readable";
import { countingStrategy } from "./strategy";

type Sequence = Pick<AsyncSequence, "next" | "close">;

/** ReadableStreamFromIterable: https://streams.spec.whatwg.org/#readable-stream-from-iterable */
export function fromIterable(
  sequence: Sequence,
  origin: Origin,
  labels = { stream: "stream", source: "iterator" },
): Readable {
  const strategy = countingStrategy(0);
  const stream = Readable.withSource(labels, origin, { stream: strategy.traits, source: { userDriven: true } });
  const { producer } = stream;
  const controller = new DefaultController(stream, strategy);
  const next = (): Promise<unknown> => sequence.next();
  const close = (reason: unknown): Promise<unknown> => sequence.close(reason);
  controller.start({
    pull: () =>
      react(
        producer.run(Callback.Pull, next, undefined, []) as Promise<unknown>,
        (value) => (value === END_OF_ITERATION ? controller.close() : controller.enqueue(value)),
        (error) => {
          producer.threw(Callback.Pull, error);
          stream.error(error);
        },
      ),
    cancel: (reason) => producer.run(Callback.Cancel, close, undefined, [reason]) as Promise<unknown>,
  });
  return stream;
}
