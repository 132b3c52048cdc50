import type NodeStream from "node:stream";
import library from "readable-stream";

/** Node's own stream code, as the readable-stream package publishes it. */
export const Stream = library.Stream as unknown as typeof NodeStream;
export const { Readable, Writable, Duplex, Transform } = Stream;
export type Readable = NodeStream.Readable;
export type Writable = NodeStream.Writable;
export type Duplex = NodeStream.Duplex;
export type Transform = NodeStream.Transform;

export type Done = (error?: Error | null) => void;
