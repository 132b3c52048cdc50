// Orders go through fourteen stages on their way to a ledger.
const sleep = (ms) => new Promise((done) => setTimeout(done, ms));
const step = (ms, change) =>
  new TransformStream({
    async transform(order, out) {
      await sleep(ms);
      out.enqueue(change(order));
    },
  });
const orders = ReadableStream.from(Array.from({ length: 60 }, (_, id) => JSON.stringify({ id, cents: id * 150 })));
const parse = step(1, JSON.parse);
const validate = step(1, (order) => order);
const dropEmpty = new TransformStream({ transform: (order, out) => order.cents > 0 && out.enqueue(order) });
const addCustomer = step(4, (order) => ({ ...order, customer: order.id % 7 }));
const convertCurrency = step(2, (order) => ({ ...order, euros: order.cents / 100 }));
const checkForFraud = step(30, (order) => order); // bottleneck
const addTax = step(1, (order) => ({ ...order, tax: order.euros * 0.2 }));
const round = step(1, (order) => ({ ...order, tax: Math.round(order.tax) }));
const toCsv = step(1, (order) => `${order.id},${order.euros},${order.tax}\n`);
const sign = step(3, (bytes) => bytes);
let size = 0;
const ledger = new WritableStream({ write: (bytes) => void (size += bytes.length) });
await orders
  .pipeThrough(parse)
  .pipeThrough(validate)
  .pipeThrough(dropEmpty)
  .pipeThrough(addCustomer)
  .pipeThrough(convertCurrency)
  .pipeThrough(checkForFraud)
  .pipeThrough(addTax)
  .pipeThrough(round)
  .pipeThrough(toCsv)
  .pipeThrough(new TextEncoderStream())
  .pipeThrough(sign)
  .pipeThrough(new CompressionStream("gzip"))
  .pipeThrough(new DecompressionStream("gzip"))
  .pipeTo(ledger);
console.log(size > 0);
