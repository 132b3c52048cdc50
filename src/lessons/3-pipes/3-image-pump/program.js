const res = await fetch("/photo.png");
const reader = res.body.getReader();
const pumped = new ReadableStream({
  async start(controller) {
    for (;;) {
      const { done, value } = await reader.read();
      if (done) return controller.close();
      controller.enqueue(value);
    }
  },
});
await new Promise((go) => setTimeout(go, 1000));
const blob = await new Response(pumped).blob();
document.querySelector("img").src =
  URL.createObjectURL(blob);
