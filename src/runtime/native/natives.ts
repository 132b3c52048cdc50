import { engineClasses } from "../../engine";
import { platformGlobals } from "../../engine/classes";

/** The sandbox has no origin, so it has no Cache to offer. */
const OUT_OF_REACH = ["Cache", "CacheStorage"];
const NAMES = Object.keys(engineClasses).filter((name) => !OUT_OF_REACH.includes(name));

/** The browser's own classes and timer, taken before the sandbox clears its globals. */
export interface Natives extends Pick<
  typeof globalThis,
  "ReadableStream" | "WritableStream" | "Request" | "Response" | "Headers" | "Blob"
> {
  /** Those of the engine's classes that the browser has too, by name. */
  classes: Record<string, { prototype: object }>;
  /** In real milliseconds. */
  sleep(delay: number): Promise<void>;
}

export function captureNatives(scope: typeof globalThis): Natives {
  const { ReadableStream, WritableStream, Request, Response, Headers, Blob } = scope;
  const setTimer = scope.setTimeout.bind(scope);
  return {
    ReadableStream,
    WritableStream,
    Request,
    Response,
    Headers,
    Blob,
    classes: platformGlobals(scope, NAMES),
    sleep: (delay) => new Promise((resolve) => setTimer(resolve, delay)),
  };
}

/** The classes and members that the engine has and the browser lacks. */
export function missingFrom({ classes }: Natives): string[] {
  const lacking = (ours: object, theirs: object, path: string): string[] =>
    [...Object.getOwnPropertyNames(ours), Symbol.asyncIterator]
      .filter((key) => key in ours && !(key in theirs))
      .map((key) => (typeof key === "string" ? `${path}.${key}` : `${path}[${key.description}]`));
  const members = NAMES.flatMap((name) => {
    const ours: { prototype: object } = Reflect.get(engineClasses, name);
    const theirs = classes[name];
    if (!theirs) return [name];
    return [...lacking(ours, theirs, name), ...lacking(ours.prototype, theirs.prototype, `${name}.prototype`)];
  });
  return readsTransformerCancel(classes.TransformStream) ? members : [...members, "Transformer.cancel"];
}

function readsTransformerCancel(TransformStream: unknown): boolean {
  let wasRead = false;
  const transformer = Object.defineProperty({}, "cancel", { get: () => void (wasRead = true) });
  if (typeof TransformStream === "function") Reflect.construct(TransformStream, [transformer]);
  return wasRead;
}
