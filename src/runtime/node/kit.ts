import type { Coder, Format } from "../../engine/codecs/formats";
import type { NodeReporter } from "../../engine/recording/node-reporter";
import type { Recorder } from "../../engine/recording/recorder";

type MakeCoder = (format: Format, emit: (bytes: Uint8Array) => void) => Coder;

/** What the Node library needs of the run. It is bundled on its own, so it cannot import these. */
export interface NodeKit {
  recorder: Recorder;
  /** Lets a variable that holds the object name the node. */
  setReporter(facade: object, reporter: NodeReporter): void;
  print(level: "log" | "error" | "info", text: string): void;
  /** The content of a file that the program has not written. */
  sampleFile(name: string): Uint8Array;
  zlib?: { compressor: MakeCoder; decompressor: MakeCoder };
}
