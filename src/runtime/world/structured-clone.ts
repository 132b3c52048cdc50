import { called } from "../../engine/recording/origin";
import { streamTransferSteps, type TransferSteps } from "../../engine/streams/api/transfer";
import { isObject } from "../../engine/webidl/promises";
import { apiWords, type TransferCall } from "../../trace/apis";

const nativeClone = structuredClone;

const TRANSFERABLE = /^((Readable|Writable|Transform)Stream|MessagePort)$/;
const UNCLONEABLE =
  /^(\w*Stream\w*|\w+QueuingStrategy|Request|Response|Headers|Cache(Storage)?|Message(Port|Channel)|Abort\w+|FormData|URL(SearchParams)?|Event(Target)?)$/;

export interface Cloned {
  value: unknown;
  /** What each entry of the transfer list has become. */
  transferred: unknown[];
}

/**
 * HTML's structured clone. The platform does the copying, but to it our streams and ports are plain objects, which it
 * would quietly copy as `{}`. So they are refused beforehand, or their empty copies are brought to life afterwards.
 */
export class Cloner {
  /** Hears that the platform has transferred something of its own, whose messages take real time. */
  onNativeTransfer?: () => void;
  readonly #portTransferSteps: (value: unknown) => TransferSteps | undefined;
  /** What HTML calls detached: an object can be transferred only once. */
  readonly #detached = new WeakSet<object>();

  constructor(portTransferSteps: (value: unknown) => TransferSteps | undefined) {
    this.#portTransferSteps = portTransferSteps;
  }

  /**
   * StructuredSerializeWithTransfer, and at once StructuredDeserializeWithTransfer.
   * https://html.spec.whatwg.org/multipage/structured-data.html#structuredserializewithtransfer
   */
  clone(value: unknown, api: TransferCall, transfer: object[] = []): Cloned {
    if (!isObject(value) && typeof value !== "symbol" && transfer.length === 0) return { value, transferred: [] };
    if (new Set(transfer).size < transfer.length) throw cloneError(api, "the transfer list names an object twice");
    const exceptions = checkCloneable(value, api, transfer);
    const stepsOf = transfer.map((item) => this.#transferSteps(item, api));
    const native = transfer.filter((_, index) => !stepsOf[index]);
    const [copy, transferred, exceptionCopies] = cloneNatively([value, transfer, exceptions] as const, native, api);
    if (native.length > 0) this.onNativeTransfer?.();
    exceptions.forEach((exception, index) => reviveException(exceptionCopies[index], exception));
    for (const [index, steps] of stepsOf.entries()) {
      if (!steps) continue;
      if (this.#detached.has(transfer[index])) throw cloneError(api, "an object can be transferred only once");
      for (const key of Object.keys(transferred[index])) Reflect.deleteProperty(transferred[index], key);
      steps(transferred[index]);
      this.#detached.add(transfer[index]);
    }
    return { value: copy, transferred };
  }

  #transferSteps(item: object, api: TransferCall): TransferSteps | undefined {
    const cloneChunk = (chunk: unknown): unknown => this.clone(chunk, api).value;
    return this.#portTransferSteps(item) ?? streamTransferSteps(item, called(api), cloneChunk);
  }
}

export function cloneError(api: TransferCall, why: string): DOMException {
  return new DOMException(`${apiWords(api)}: ${why}.`, "DataCloneError");
}

/** The transfer list in a call's options. postMessage() also takes the list itself. */
export function transferListOf(options: unknown, api: TransferCall): object[] {
  const isList = api === "postMessage" && Symbol.iterator in Object(options);
  const list: unknown = isList ? options : (Object(options).transfer ?? []);
  const items = isObject(list) && Symbol.iterator in list ? [...(list as Iterable<unknown>)] : [undefined];
  if (items.every(isObject)) return items;
  throw new TypeError(`${apiWords(api)}: the transfer list must be an array of objects, such as [stream].`);
}

/** Node and the browsers disagree on the class of the error for what cannot be transferred. */
function cloneNatively<T>(value: T, transfer: object[], api: TransferCall): T {
  const kinds = transfer.map((item) => Object.prototype.toString.call(item).slice("[object ".length, -1));
  const unfit = kinds.find((kind) => kind !== "ArrayBuffer" && !TRANSFERABLE.test(kind));
  if (unfit)
    throw cloneError(api, `only a stream, a port or an ArrayBuffer can be transferred, and this is a ${unfit}`);
  return nativeClone(value, { transfer: transfer as Transferable[] });
}

/** Throws if a value holds what cannot be cloned, and returns its DOMExceptions. It runs no getter, since cloning will. */
function checkCloneable(root: unknown, api: TransferCall, transfer: object[]): DOMException[] {
  const reached = new Set([root]);
  for (const value of reached) {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value) || transfer.includes(value)) continue;
    const name = uncloneableInterfaceOf(value);
    const advice = name && TRANSFERABLE.test(name) ? ". Name it in the transfer list to hand it over" : "";
    if (name) throw cloneError(api, `a ${name} cannot be cloned${advice}`);
    if (value instanceof Map || value instanceof Set) {
      for (const [key, item] of value.entries()) reached.add(key).add(item);
    }
    for (const key of value instanceof Error ? ["cause"] : Object.keys(value)) {
      reached.add(Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
  return [...reached].filter((value) => value instanceof DOMException);
}

function uncloneableInterfaceOf(value: object): string | undefined {
  for (let holder = Object.getPrototypeOf(value); holder; holder = Object.getPrototypeOf(holder)) {
    const tag: unknown = Object.getOwnPropertyDescriptor(holder, Symbol.toStringTag)?.value;
    if (typeof tag === "string" && UNCLONEABLE.test(tag)) return tag;
  }
  return undefined;
}

/** Node 20 clones a DOMException, the usual reason for an abort, as an empty object. */
function reviveException(copy: object, { name, message, code }: DOMException): void {
  if (copy instanceof DOMException) return;
  Object.setPrototypeOf(copy, DOMException.prototype);
  for (const [key, value] of Object.entries({ name, message, code })) Object.defineProperty(copy, key, { value });
}
