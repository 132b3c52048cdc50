/** One step of a random program. `a` and `b` choose objects from those made so far, and `n` chooses a variant. */
export interface Operation {
  name: keyof typeof OPERATIONS;
  a: number;
  b: number;
  n: number;
}

const SKIP = Symbol("there is nothing to do it to");

const describeError = (error) => (error instanceof Error ? error.name : `reason ${describe(error)}`);

function describe(value): string {
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer)
    return `<${new Uint8Array(value as ArrayBuffer).join(" ")}>`;
  if (Array.isArray(value)) return `[${value.map(describe)}]`;
  if (value instanceof Error) return value.name;
  if (value instanceof Blob) return `Blob ${value.size} ${value.type}`;
  if (value instanceof Response || value instanceof Request) return `${value[Symbol.toStringTag]} ${value.bodyUsed}`;
  if (value && typeof value === "object") return `${value.done ? "done" : "chunk"} ${describe(value.value)}`;
  return JSON.stringify(value) ?? "undefined";
}

/** Runs operations on whichever classes are global, and tells all that a program could see of the outcome. */
export class Playfield {
  readonly pools = {
    readable: [],
    writable: [],
    reader: [],
    writer: [],
    iterator: [],
    controller: [],
    sink: [],
    body: [],
  };
  /** How each call has ended so far, and what each callback was given. */
  readonly #outcomes: Record<string, string> = {};
  #step = 0;

  constructor(readonly cache: Cache) {}

  /** False if it had no object to work on. */
  apply(operation: Operation): boolean {
    const label = `${++this.#step} ${operation.name}`;
    try {
      const result = OPERATIONS[operation.name](this, operation);
      if (result instanceof Promise) this.watch(label, result);
    } catch (error) {
      if (error === SKIP) return false;
      this.#outcomes[label] = `throws ${describeError(error)}`;
    }
    return true;
  }

  observe(): Record<string, string> {
    const seen = { ...this.#outcomes };
    const look = (pool, flags) =>
      this.pools[pool].forEach((object, index) => {
        for (const [flag, read] of Object.entries(flags))
          seen[`${pool} ${index} ${flag}`] = attempt(() => read(object));
      });
    look("readable", { locked: (stream) => stream.locked });
    look("writable", { locked: (stream) => stream.locked });
    look("writer", { desiredSize: (writer) => writer.desiredSize });
    look("controller", { desiredSize: (controller) => controller.desiredSize });
    look("body", { bodyUsed: (bodyOwner) => bodyOwner.bodyUsed, locked: (bodyOwner) => bodyOwner.body?.locked });
    return seen;
  }

  watch(label: string, promise: Promise<unknown>): void {
    this.#outcomes[label] = "pending";
    promise.then(
      (value) => (this.#outcomes[label] = `gives ${describe(value)}`),
      (error) => (this.#outcomes[label] = `rejects ${describeError(error)}`),
    );
  }

  /** A callback that notes each call. */
  listener(name: string) {
    const label = `${this.#step} ${name} callback`;
    return (value?: unknown) => void (this.#outcomes[label] = `${this.#outcomes[label] ?? ""}(${describe(value)})`);
  }

  /** Newer objects come first, so that small numbers build on the latest work. */
  pick(pool: keyof Playfield["pools"], choice: number, test = (object) => Boolean(object)) {
    const objects = this.pools[pool].filter(test);
    if (objects.length === 0) throw SKIP;
    return objects[objects.length - 1 - (choice % objects.length)];
  }

  add(pool: keyof Playfield["pools"], ...objects): void {
    for (const object of objects) if (object && !this.pools[pool].includes(object)) this.pools[pool].push(object);
  }

  hold(pool: "reader" | "writer", holder): void {
    this.add(pool, holder);
    this.watch(`${this.#step} ${pool}.closed`, holder.closed);
  }

  chunk(n: number) {
    return n === 7 ? "text" : new Uint8Array((n % 3) + 1).fill(48 + (this.#step % 10));
  }

  bodyInit(choice: number, n: number) {
    const plain = [null, "", "[1]", new Uint8Array([49, 50]), new Blob(["34"], { type: "a/b" })];
    return n < plain.length ? plain[n] : this.pick("readable", choice);
  }
}

function attempt(read: () => unknown): string {
  try {
    return String(read());
  } catch (error) {
    return `throws ${error.name}`;
  }
}

const pipeOptions = (n: number) => ({ preventClose: n === 1, preventAbort: n === 2, preventCancel: n === 3 });
const key = (choice: number) => `https://app.example/${choice % 2}`;

function addSource(field: Playfield, type: "bytes" | undefined, { b, n }: Operation): void {
  const source = { type, start: (controller) => field.add("controller", controller), cancel: field.listener("cancel") };
  if (type && b === 1) source.autoAllocateChunkSize = 4;
  field.add("readable", new ReadableStream(source, { highWaterMark: n % 3 }));
}

function makeTransform(field: Playfield, n: number): TransformStream {
  const steps = [
    undefined,
    (chunk, controller) => [chunk, chunk].forEach((copy) => controller.enqueue(copy)),
    () => {},
    (chunk, controller) => controller.terminate(),
    () => Promise.reject("transform failed"),
  ];
  return new TransformStream(
    { transform: steps[n], flush: () => field.listener("flush") },
    {},
    { highWaterMark: n % 2 },
  );
}

export const OPERATIONS = {
  source: (field, operation) => addSource(field, undefined, operation),
  byteSource: (field, operation) => addSource(field, "bytes", operation),
  enqueue: (field, { a, n }) => field.pick("controller", a).enqueue(field.chunk(n)),
  close: (field, { a }) => field.pick("controller", a).close(),
  error: (field, { a }) => field.pick("controller", a).error("source failed"),
  respond(field, { a, n }) {
    const request = field.pick("controller", a, (controller) => controller.byobRequest).byobRequest;
    request.view.fill(55);
    request.respond(n % 3);
  },

  sink(field, { b, n }) {
    const written = field.listener("write");
    const sink = { waiting: [] };
    const write = (chunk) => {
      written(chunk);
      if (b % 2) return new Promise((resolve, reject) => sink.waiting.push({ resolve, reject }));
    };
    field.add("sink", sink);
    const callbacks = { write, close: field.listener("close"), abort: field.listener("abort") };
    field.add("writable", new WritableStream(callbacks, { highWaterMark: (n % 2) + 1 }));
  },
  finishWrite(field, { a, n }) {
    const write = field.pick("sink", a, ({ waiting }) => waiting.length > 0).waiting.shift();
    if (n === 0) write.reject("sink failed");
    else write.resolve();
  },
  transform(field, { n }) {
    const { readable, writable } = makeTransform(field, n);
    field.add("readable", readable);
    field.add("writable", writable);
  },

  getReader: (field, { a, n }) =>
    field.hold("reader", field.pick("readable", a).getReader(n > 4 ? { mode: "byob" } : {})),
  read(field, { a, n }) {
    const reader = field.pick("reader", a);
    if (reader instanceof ReadableStreamDefaultReader) return reader.read();
    return reader.read(new Uint8Array((n % 3) + 2), { min: (n % 2) + 1 });
  },
  releaseReader: (field, { a }) => field.pick("reader", a).releaseLock(),
  cancelReader: (field, { a }) => field.pick("reader", a).cancel("reader left"),
  cancel: (field, { a }) => field.pick("readable", a).cancel("not wanted"),
  iterate: (field, { a, n }) => field.add("iterator", field.pick("readable", a).values({ preventCancel: n % 2 === 1 })),
  next: (field, { a, n }) => field.pick("iterator", a)[n === 0 ? "return" : "next"](),
  tee: (field, { a }) => field.add("readable", ...field.pick("readable", a).tee()),
  pipeTo: (field, { a, b, n }) => field.pick("readable", a).pipeTo(field.pick("writable", b), pipeOptions(n)),
  pipeThrough: (field, { a, n }) =>
    field.add("readable", field.pick("readable", a).pipeThrough(makeTransform(field, n))),

  getWriter: (field, { a }) => field.hold("writer", field.pick("writable", a).getWriter()),
  write: (field, { a, n }) => field.pick("writer", a).write(field.chunk(n)),
  ready: (field, { a }) => field.pick("writer", a).ready,
  closeWriter: (field, { a }) => field.pick("writer", a).close(),
  abort: (field, { a, n }) => field.pick(n % 2 ? "writer" : "writable", a).abort("called off"),
  releaseWriter: (field, { a }) => field.pick("writer", a).releaseLock(),

  response: (field, { a, b, n }) =>
    field.add("body", new Response(field.bodyInit(a, n), { status: [200, 200, 200, 204, 206][b] })),
  request(field, { a, b, n }) {
    const init = { method: b === 0 ? "GET" : "POST", body: field.bodyInit(a, n), duplex: b === 1 ? undefined : "half" };
    field.add("body", new Request(key(a), init));
  },
  takeRequest: (field, { a }) =>
    field.add("body", new Request(field.pick("body", a, (bodyOwner) => bodyOwner instanceof Request))),
  body: (field, { a }) => field.add("readable", field.pick("body", a).body),
  clone: (field, { a }) => field.add("body", field.pick("body", a).clone()),
  consume: (field, { a, n }) => field.pick("body", a)[["text", "json", "bytes", "arrayBuffer", "blob"][n % 5]](),
  textStream: (field, { a }) => field.add("readable", field.pick("body", a).textStream()),

  put(field, { a, b, n }) {
    const request = n === 0 ? field.pick("body", b, (bodyOwner) => bodyOwner instanceof Request) : key(b);
    return field.cache.put(
      request,
      field.pick("body", a, (bodyOwner) => bodyOwner instanceof Response),
    );
  },
  match: (field, { b }) => field.cache.match(key(b)).then((response) => (field.add("body", response), response)),
  keys: (field) => field.cache.keys().then((requests) => requests.map(({ url }) => url)),
  delete: (field, { b }) => field.cache.delete(key(b)),
} satisfies Record<string, (field: Playfield, operation: Operation) => unknown>;
