import type { BodyOwner } from "../../engine/fetch/body-owner";
import { requests } from "../../engine/fetch/request";
import { responses } from "../../engine/fetch/response";
import { readableStreams } from "../../engine/streams/api/readable-stream";
import { transformStreams } from "../../engine/streams/api/transform-stream";
import { writableStreams } from "../../engine/streams/api/writable-stream";
import type { Interface } from "../../engine/webidl/interface";
import { nodeModule } from "../node-module";
import { native } from "./natives";

const STATE = Symbol("state");

/**
 * Node keeps the state of some objects in symbols of their own, which assert.deepStrictEqual() and test runners compare.
 * Which those are depends on its version. The engine's objects get such a symbol wherever Node's differ by one.
 */
export function addNodeEquality(): void {
  const { isDeepStrictEqual: areEqual } = nodeModule("node:util");
  const { Request, Response, ReadableStream, WritableStream, TransformStream } = native;
  if (!areEqual(new Response(null), new Response(null, { status: 404 }))) showState(responses, stateOfMessage);
  if (!areEqual(new Request("http://a/"), new Request("http://b/"))) showState(requests, stateOfMessage);

  const stateOfStream = ({ state, locked }: { state: string; locked: boolean }): unknown => ({ state, locked });
  if (areEqual(new ReadableStream(), new ReadableStream())) showState(readableStreams, stateOfStream);
  else readableStreams.onAttach = makeUnique;
  if (areEqual(new WritableStream(), new WritableStream())) showState(writableStreams, stateOfStream);
  else writableStreams.onAttach = makeUnique;
  if (!areEqual(new TransformStream(), new TransformStream())) transformStreams.onAttach = makeUnique;
}

function showState<F extends object, T extends object>(
  objects: Interface<F, T>,
  stateOf: (internal: T) => unknown,
): void {
  const property = {
    get(this: F): unknown {
      const internal = objects.find(this);
      return internal && stateOf(internal);
    },
    // Object.assign() from one to another sets it.
    set() {},
    enumerable: true,
    configurable: true,
  };
  objects.onAttach = (facade) => Object.defineProperty(facade, STATE, property);
}

function stateOfMessage({ fields, headers, body }: BodyOwner<object>): unknown {
  return { ...fields, signal: undefined, headers: headers.sorted, body: body && readableStreams.wrap(body.stream) };
}

function makeUnique(facade: object): void {
  (facade as Record<symbol, symbol>)[STATE] = Symbol();
}
