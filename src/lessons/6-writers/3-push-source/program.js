let count = 0;
let timer;
function start(controller) {
  timer = setInterval(() => {
    count++;
    if (controller.desiredSize > 0)
      controller.enqueue(count);
  }, 100);
}
const cancel = () => clearInterval(timer);
const sensor = new ReadableStream(
  { start, cancel },
  { highWaterMark: 2 },
);

await new Promise((go) => setTimeout(go, 550));
for await (const reading of sensor) {
  console.log(reading);
  if (reading > 2) break;
}
