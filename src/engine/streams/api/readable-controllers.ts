import type { Api } from "../../../trace/apis";
import { refuse } from "../../recording/refuse";
import { assert } from "../../webidl/assert";
import type { Bytes } from "../../webidl/buffers";
import { Arguments } from "../../webidl/convert";
import { illegalConstructor, Interface } from "../../webidl/interface";
import type { ByobRequest, ByteController } from "../byte-controller";
import type { DefaultController } from "../default-controller";
import type { PullInto } from "../pull-into";
import { convertView, requireAttached, requireBytesIn } from "./views";

/** https://streams.spec.whatwg.org/#rs-default-controller-class */
export class ReadableStreamDefaultController {
  constructor() {
    throw illegalConstructor();
  }

  get desiredSize(): number | null {
    return defaultControllers.self(this).desiredSize;
  }

  close(): void {
    open(defaultControllers.self(this), "close").close();
  }

  enqueue(chunk: unknown = undefined): void {
    open(defaultControllers.self(this), "enqueue").enqueue(chunk);
  }

  error(error: unknown = undefined): void {
    fail(defaultControllers.self(this), error);
  }
}

/** https://streams.spec.whatwg.org/#rbs-controller-class */
export class ReadableByteStreamController {
  constructor() {
    throw illegalConstructor();
  }

  get byobRequest(): ReadableStreamBYOBRequest | null {
    const { byobRequest } = byteControllers.self(this);
    return byobRequest && byobRequests.wrap(byobRequest);
  }

  get desiredSize(): number | null {
    return byteControllers.self(this).desiredSize;
  }

  close(): void {
    open(byteControllers.self(this), "close").close();
  }

  enqueue(chunk: unknown): void {
    const controller = byteControllers.self(this);
    const { producer } = controller.stream;
    const args = new Arguments("enqueue");
    const view = convertView(chunk, args, producer);
    requireBytesIn(view, args, producer);
    open(controller, args.operation);
    producer.recorder.transferring(view.buffer);
    controller.enqueue(view);
  }

  error(error: unknown = undefined): void {
    fail(byteControllers.self(this), error);
  }
}

/** https://streams.spec.whatwg.org/#rs-byob-request-class */
export class ReadableStreamBYOBRequest {
  constructor() {
    throw illegalConstructor();
  }

  get view(): Bytes | null {
    return byobRequests.self(this).view;
  }

  /** ReadableByteStreamControllerRespond: https://streams.spec.whatwg.org/#readable-byte-stream-controller-respond */
  respond(bytesWritten: unknown): void {
    const request = byobRequests.self(this);
    const args = new Arguments("respond");
    const length = args.count(bytesWritten, "The number of bytes written");
    const { controller, pullInto } = unanswered(request, args);
    requireAttached(pullInto.buffer, args, request.stream.producer);
    checkLength(controller, pullInto, length, args);
    request.stream.producer.enterForChunk().recorder.transferring(pullInto.buffer);
    controller.respond(length);
  }

  /**
   * ReadableByteStreamControllerRespondWithNewView:
   * https://streams.spec.whatwg.org/#readable-byte-stream-controller-respond-with-new-view
   */
  respondWithNewView(view: unknown): void {
    const request = byobRequests.self(this);
    const { producer } = request.stream;
    const args = new Arguments("respondWithNewView");
    const written = convertView(view, args, producer);
    const { controller, pullInto } = unanswered(request, args);
    requireAttached(written.buffer, args, producer);
    checkLength(controller, pullInto, written.byteLength, args);
    const inPlace = written.byteOffset === pullInto.byteOffset + pullInto.bytesFilled;
    if (!inPlace || written.buffer.byteLength !== pullInto.bufferByteLength) {
      throw args.refuse("the view must start where the request's view does, in a buffer as long.", RangeError);
    }
    producer.enterForChunk().recorder.transferring(written.buffer);
    controller.respond(written.byteLength, written.buffer);
  }
}

export const defaultControllers = new Interface<ReadableStreamDefaultController, DefaultController>(
  ReadableStreamDefaultController,
  "ReadableStreamDefaultController",
);
export const byteControllers = new Interface<ReadableByteStreamController, ByteController>(
  ReadableByteStreamController,
  "ReadableByteStreamController",
);
const byobRequests = new Interface<ReadableStreamBYOBRequest, ByobRequest>(
  ReadableStreamBYOBRequest,
  "ReadableStreamBYOBRequest",
);

function open<T extends DefaultController | ByteController>(controller: T, operation: Api): T {
  const { reporter, producer, state } = controller.stream;
  if (operation === "enqueue" && controller.canCloseOrEnqueue) producer.enterForChunk();
  else producer.enter();
  if (operation === "close" && controller.canCloseOrEnqueue) producer.noteClosing();
  if (controller.canCloseOrEnqueue) return controller;
  const refusal = { reason: "ended", operation, node: producer, stream: reporter, site: producer.site } as const;
  throw refuse(refusal, `the stream is ${state === "readable" ? "closing" : state}.`);
}

function fail({ stream }: DefaultController | ByteController, error: unknown): void {
  stream.producer.enter();
  stream.error(error);
}

function unanswered(request: ByobRequest, args: Arguments): { controller: ByteController; pullInto: PullInto } {
  const { controller, stream } = request;
  if (!controller) {
    const reason = stream.state === "readable" ? "argument" : "ended";
    const refusal = { reason, operation: args.operation, node: stream.producer, stream: stream.reporter } as const;
    throw refuse(refusal, "this BYOB request is over. Take the current one from controller.byobRequest.");
  }
  const pullInto = controller.pullIntos.peek();
  assert(pullInto, "a live BYOB request has a buffer to fill");
  return { controller, pullInto };
}

function checkLength({ stream }: ByteController, pullInto: PullInto, length: number, args: Arguments): void {
  const room = pullInto.byteLength - pullInto.bytesFilled;
  if (stream.state === "closed" && length !== 0) throw args.refuse("after close(), the response must be 0 bytes.");
  if (stream.state !== "closed" && length === 0) throw args.refuse("the response may be 0 bytes only after close().");
  if (length > room) throw args.refuse(`${length} bytes do not fit in the request's ${room}.`, RangeError);
}
