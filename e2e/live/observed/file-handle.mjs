import { open } from "node:fs/promises";

const handle = await open(new URL(import.meta.url));
const contents = handle.readableWebStream();
try {
  contents.getReader();
  contents.getReader();
} catch (error) {
  console.log(error.code);
}
await handle.close();
