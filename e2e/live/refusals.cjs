const post = (body) => new Request("http://localhost/", { method: "POST", body });
const locked = (stream) => (stream.getReader?.() ?? stream.getWriter()) && stream;
const used = async (message) => (await message.text()) && message;
const released = (holder) => holder.releaseLock() ?? holder;

const mistakes = [
  async () => (await used(new Response("x"))).json(),
  async () => (await used(new Response("x"))).clone(),
  async () => new Request(await used(post("x"))),
  async () => fetch(await used(post("x"))),
  () => locked(new ReadableStream()).getReader(),
  () => locked(new ReadableStream()).cancel(),
  () => locked(new ReadableStream()).pipeTo(new WritableStream()),
  () => new ReadableStream().pipeTo(locked(new WritableStream())),
  () => locked(new WritableStream()).getWriter(),
  () => new Response(locked(new ReadableStream())),
  () => released(new ReadableStream().getReader()).read(),
  () => released(new WritableStream().getWriter()).write(1),
  () => new ReadableStream({ start: (controller) => [controller.close(), controller.enqueue(1)] }),
  () => new TransformStream({ start: (controller) => [controller.terminate(), controller.enqueue(1)] }),
  () => new Response(ReadableStream.from(["text"])).text(),
  () => new Response("x", { status: 204 }),
  () => new Request("http://localhost/", { body: "x" }),
  () => post(new ReadableStream()),
  () => new Response("x", { status: 99 }),
  () => new Headers({ "a b": "c" }),
  () => Response.error().headers.set("a", "b"),
];

async function main() {
  for (const mistake of mistakes) {
    try {
      await mistake();
    } catch (error) {
      console.log(error.name, error.code, error.message);
    }
  }
}
main();
