const blocks = [new Uint8Array(1000), new Uint8Array(1000)];
const statedSize = 3000;

export default {
  fetch() {
    const body = new ReadableStream({
      pull(controller) {
        if (blocks.length > 0) controller.enqueue(blocks.shift());
        else controller.error(new Error("The file has shrunk."));
      },
    });
    return new Response(body, { headers: { "content-length": String(statedSize) } });
  },
};
