import { Callback } from "../../../trace/events";
import { callbackBits, called, createNode } from "../../recording/origin";
import { Arguments } from "../../webidl/convert";
import { illegalConstructor, Interface } from "../../webidl/interface";
import { Deferred } from "../../webidl/promises";
import { convertStrategy, extractStrategy } from "../strategy";
import { DEFAULT_SIDES, Transform } from "../transform";
import { readableStreams, type ReadableStream } from "./readable-stream";
import { writableStreams, type WritableStream } from "./writable-stream";

/** https://streams.spec.whatwg.org/#ts-class */
export class TransformStream {
  constructor(
    transformer: unknown = undefined,
    writableStrategy: unknown = undefined,
    readableStrategy: unknown = undefined,
  ) {
    transformStreams.attach(this, createFromTransformer(transformer, writableStrategy, readableStrategy));
  }

  get readable(): ReadableStream {
    return readableStreams.wrap(transformStreams.self(this).readable);
  }

  get writable(): WritableStream {
    return writableStreams.wrap(transformStreams.self(this).writable);
  }
}

/** https://streams.spec.whatwg.org/#ts-default-controller-class */
export class TransformStreamDefaultController {
  constructor() {
    throw illegalConstructor();
  }

  get desiredSize(): number | null {
    return controllers.self(this).transform.desiredSize;
  }

  enqueue(chunk: unknown = undefined): void {
    const { transform } = controllers.self(this);
    transform.reporter.enterForChunk();
    transform.enqueue(chunk);
  }

  error(reason: unknown = undefined): void {
    entered(this).error(reason);
  }

  terminate(): void {
    const transform = entered(this);
    transform.reporter.noteClosing();
    transform.terminate();
  }
}

/** One that has been transferred has its two sides and nothing more. */
type Sides = Pick<Transform, "readable" | "writable" | "reporter" | "facade">;

export const transformStreams = new Interface<TransformStream, Sides>(
  TransformStream,
  "TransformStream",
  (t) => t.reporter,
);
const controllers = new Interface<TransformStreamDefaultController, { transform: Transform; facade?: object }>(
  TransformStreamDefaultController,
  "TransformStreamDefaultController",
);

function entered(controller: TransformStreamDefaultController): Transform {
  const { transform } = controllers.self(controller);
  transform.reporter.enter();
  return transform;
}

/**
 * SetUpTransformStreamDefaultControllerFromTransformer:
 * https://streams.spec.whatwg.org/#set-up-transform-stream-default-controller-from-transformer
 */
function createFromTransformer(transformer: unknown, writableStrategy: unknown, readableStrategy: unknown): Transform {
  const origin = called("new TransformStream");
  const args = new Arguments(origin.api);
  args.optionalObject(transformer, "The transformer");
  const writableInit = convertStrategy(writableStrategy, args);
  const readableInit = convertStrategy(readableStrategy, args);
  const members = args.dictionary(transformer, "The transformer");
  const cancel = args.callback(members.cancel, "cancel");
  const flush = args.callback(members.flush, "flush");
  const { readableType } = members;
  const start = args.callback(members.start, "start");
  const transform = args.callback(members.transform, "transform");
  if (members.writableType !== undefined || readableType !== undefined) {
    throw args.refuse("a transformer may not have a readableType or a writableType.", RangeError);
  }
  const readable = extractStrategy(readableInit, DEFAULT_SIDES.readable, args);
  const writable = extractStrategy(writableInit, DEFAULT_SIDES.writable, args);

  const reporter = createNode("transform", "transform", origin, {
    userDriven: Boolean(transformer),
    callbacks: callbackBits({ Start: start, Transform: transform, Flush: flush, Cancel: cancel }),
  });
  const started = new Deferred<unknown>();
  const stream = new Transform(reporter, { readable, writable }, started.promise);
  const facade = controllers.wrap({ transform: stream });
  stream.algorithms = {
    transform: transform && ((chunk) => reporter.invoke(Callback.Transform, transform, transformer, [chunk, facade])),
    flush: () => reporter.invoke(Callback.Flush, flush, transformer, [facade]),
    cancel: (reason) => reporter.invoke(Callback.Cancel, cancel, transformer, [reason]),
  };
  started.resolve(start && reporter.run(Callback.Start, start, transformer, [facade]));
  return stream;
}
