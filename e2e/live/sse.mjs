import { EventSourceParserStream } from "eventsource-parser/stream";

const response = await fetch(`${process.argv[2]}/events`);
const text = response.body.pipeThrough(new TextDecoderStream());
const parser = new EventSourceParserStream();
for await (const event of text.pipeThrough(parser)) console.log(event);
