export type Bytes = Uint8Array<ArrayBuffer>;
export type View = ArrayBufferView<ArrayBuffer>;

export interface ViewConstructor {
  new (buffer: ArrayBuffer, byteOffset: number, length: number): View;
  readonly BYTES_PER_ELEMENT?: number;
}

// These read internal slots, so they run none of the program's getters and work across realms.
const typedArrayPrototype = Object.getPrototypeOf(Uint8Array.prototype) as object;
const getterOf = <T>(prototype: object, key: PropertyKey): ((this: unknown) => T) =>
  Object.getOwnPropertyDescriptor(prototype, key)?.get as () => T;
const typedArrayNameOf = getterOf<string | undefined>(typedArrayPrototype, Symbol.toStringTag);
const typedArrayLengthOf = getterOf<number>(typedArrayPrototype, "byteLength");
const bufferLengthOf = getterOf<number>(ArrayBuffer.prototype, "byteLength");
const nativeTransfer = ArrayBuffer.prototype.transferToFixedLength as ((this: ArrayBuffer) => ArrayBuffer) | undefined;
const nativeClone = structuredClone;

export function typedArrayName(value: unknown): string | undefined {
  return typedArrayNameOf.call(value);
}

export function isUint8Array(value: unknown): value is Bytes {
  return typedArrayName(value) === "Uint8Array";
}

export function lengthOfBytes(bytes: Uint8Array): number {
  return typedArrayLengthOf.call(bytes);
}

export function isArrayBuffer(value: unknown): value is ArrayBuffer {
  // A thrown error is slow, so the usual cases are settled first.
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === Array.prototype) return false;
  try {
    bufferLengthOf.call(value);
    return true;
  } catch {
    return false;
  }
}

export function isDetached(buffer: ArrayBuffer): boolean {
  if (buffer.byteLength > 0) return false;
  try {
    new Uint8Array(buffer);
    return false;
  } catch {
    return true;
  }
}

/** The bytes of a buffer or view, not copied; undefined for any other value. */
export function bytesOf(value: unknown): Bytes | undefined {
  const buffer = bufferOf(value);
  if (!buffer) return undefined;
  if (isDetached(buffer)) return new Uint8Array();
  if (buffer === value) return new Uint8Array(buffer);
  return new Uint8Array(buffer, slotOf(value, "byteOffset") as number, slotOf(value, "byteLength") as number);
}

/** A buffer itself, or that of a view; undefined for any other value. */
export function bufferOf(value: unknown): ArrayBuffer | undefined {
  if (isArrayBuffer(value)) return value;
  return ArrayBuffer.isView(value) ? (slotOf(value, "buffer") as ArrayBuffer) : undefined;
}

export function isResizable(buffer: ArrayBuffer): boolean {
  return isArrayBuffer(buffer) && Reflect.get(ArrayBuffer.prototype, "resizable", buffer) === true;
}

function slotOf(view: unknown, key: string): unknown {
  return Reflect.get(typedArrayName(view) ? typedArrayPrototype : DataView.prototype, key, view);
}

export function constructorOf(view: View): ViewConstructor {
  const name = typedArrayName(view);
  return name ? (Reflect.get(globalThis, name) as ViewConstructor) : DataView;
}

export function transferArrayBuffer(buffer: ArrayBuffer): ArrayBuffer {
  if (nativeTransfer) return nativeTransfer.call(buffer);
  // Node 20 can only detach a buffer by cloning it, and copies one that it cannot detach.
  try {
    const moved = nativeClone(buffer, { transfer: [buffer] });
    if (buffer.byteLength === 0) return moved;
  } catch {
    // Reported below.
  }
  throw new TypeError("The buffer cannot be transferred.");
}

export function concatBytes(pieces: readonly Uint8Array[]): Bytes {
  const whole = new Uint8Array(totalLength(pieces));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

export function totalLength(pieces: readonly Uint8Array[]): number {
  return pieces.reduce((total, piece) => total + piece.length, 0);
}
