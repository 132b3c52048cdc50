import type { NodeReporter } from "../../recording/node-reporter";
import { refuse } from "../../recording/refuse";
import { isArrayBuffer, isDetached, type View } from "../../webidl/buffers";
import type { Arguments } from "../../webidl/convert";

/** An `ArrayBufferView` argument of a byte stream's reader, controller or request. */
export function convertView(value: unknown, args: Arguments, node: NodeReporter): View {
  if (!ArrayBuffer.isView(value)) {
    const reason = node.info.kind === "source" ? "not-bytes" : "argument";
    throw refuse({ reason, operation: args.operation, node }, "it takes a view of bytes, such as a Uint8Array.");
  }
  const { buffer } = value;
  if (!isArrayBuffer(buffer) || buffer.resizable)
    throw args.refuse("the view's buffer may not be shared or resizable.");
  return value as View;
}

export function requireAttached(buffer: ArrayBuffer, { operation }: Arguments, node: NodeReporter): void {
  if (!isDetached(buffer)) return;
  const blamed = node.recorder.transferOf(buffer);
  throw refuse({ reason: "detached", operation, node, blamed }, "the view's buffer is detached.");
}

export function requireBytesIn(view: View, args: Arguments, node: NodeReporter): void {
  requireAttached(view.buffer, args, node);
  if (view.byteLength === 0) throw args.refuse("the view must be at least one byte long.");
}
