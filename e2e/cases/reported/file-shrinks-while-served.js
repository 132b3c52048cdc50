// The file turns out shorter than its stated size, and the handler ends the body as if it were whole.
// Modelled on https://github.com/pathosDev/actor-ts/issues/1320
const blocks = [new Uint8Array(1000), new Uint8Array(1000)];
const statedSize = 3000;

export default {
  fetch() {
    const body = new ReadableStream({
      pull(controller) {
        if (blocks.length > 0) controller.enqueue(blocks.shift());
        else controller.close();
      },
    });
    return new Response(body, { headers: { "content-length": String(statedSize) } }); // effect
  },
};
