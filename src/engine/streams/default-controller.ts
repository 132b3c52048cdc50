import { EventType, Route } from "../../trace/events";
import type { Readable } from "./readable";
import { ReadableController } from "./readable-controller";
import type { Reader, ReadRequest } from "./reader";
import { checkChunkSize, type SizeAlgorithm, type Strategy } from "./strategy";

/** What is behind a ReadableStreamDefaultController. */
export class DefaultController extends ReadableController {
  #size?: SizeAlgorithm;

  constructor(stream: Readable, strategy: Strategy) {
    super(stream, strategy.highWaterMark);
    this.#size = strategy.size;
  }

  /** [[PullSteps]]: https://streams.spec.whatwg.org/#rs-default-controller-private-pull */
  pullSteps(reader: Reader, request: ReadRequest): void {
    if (this.queue.length === 0) {
      reader.requests.push(request);
      this.callPullIfNeeded();
      return;
    }
    const entry = this.queue.dequeue();
    const { value, chunk } = entry;
    reader.reportDelivery(request, value, chunk, Route.Queue);
    this.handleQueueDrain();
    // The pull() that has just run may have filled the same buffer again.
    reader.reporter.recorder.seals.check(entry, this.stream.reporter);
    request.chunkSteps(value);
  }

  /**
   * ReadableStreamDefaultControllerEnqueue: https://streams.spec.whatwg.org/#readable-stream-default-controller-enqueue
   */
  enqueue(value: unknown): void {
    if (!this.canCloseOrEnqueue) return;
    const { reporter, producer, reader } = this.stream;
    if (reader && reader.requests.length > 0) {
      const chunk = producer.makeChunk(value);
      reporter.report(EventType.Pass, producer, chunk, Route.Direct);
      const request = reader.requests.shift() as ReadRequest;
      reader.reportDelivery(request, value, chunk, Route.Direct);
      request.chunkSteps(value);
    } else {
      const size = this.#measure(value);
      const chunk = producer.makeChunk(value);
      this.queue.enqueue({ value, size, chunk, seal: reporter.recorder.seals.seal(value) });
      reporter.report(EventType.Enqueue, producer, chunk, size);
    }
    this.callPullIfNeeded();
  }

  /** ReadableStreamDefaultControllerClose: https://streams.spec.whatwg.org/#readable-stream-default-controller-close */
  close(): void {
    if (!this.canCloseOrEnqueue) return;
    this.requestClose();
    if (this.queue.length === 0) this.closeStream();
  }

  /**
   * ReadableStreamDefaultControllerClearAlgorithms:
   * https://streams.spec.whatwg.org/#readable-stream-default-controller-clear-algorithms
   */
  protected override clearAlgorithms(): void {
    super.clearAlgorithms();
    this.#size = undefined;
  }

  #measure(value: unknown): number {
    if (!this.#size) return 1;
    try {
      return checkChunkSize(this.#size(value));
    } catch (error) {
      this.stream.error(error);
      throw error;
    }
  }
}
