import { EventSourceParserStream } from "eventsource-parser/stream";

// The compiler drops these lines, so the rest are right only through a source map.
interface Reply {
  ok: boolean;
}

const output = document.querySelector("output") as HTMLOutputElement;

async function chat(): Promise<void> {
  const response = await fetch("/api/chat");
  const parser = new EventSourceParserStream();
  const messages = response.body!.pipeThrough(new TextDecoderStream()).pipeThrough(parser);
  for await (const message of messages) output.textContent = message.data;
}

async function readTwice(): Promise<Reply> {
  const reply = await fetch("/api/once");
  await reply.text(); // first
  return reply.json(); // second
}

document.querySelector("#chat")!.addEventListener("click", chat);
document.querySelector("#twice")!.addEventListener("click", () => readTwice().catch(() => {}));
