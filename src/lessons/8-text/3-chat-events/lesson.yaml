title: Splitting a chat reply into messages
description: How to parse server-sent events with a TransformStream when chunks end in the middle of a message.
prose: |
  Chat services send their replies as **server-sent events**. Each event is a line that starts with `data: `, followed
  by an empty line. Your code must find where each message ends. This is often called framing.

  This reply has three events, and it arrives in three chunks. Each `|` on line 1 shows where a chunk ends.
prediction:
  question: How many events come out for each chunk that goes in?
  options:
    - id: each
      text: One, one, one
      if: { happens: [{ event: Log }, { event: Process, other: events, nth: 2 }] }
    - id: uneven
      text: None, two, one
      if:
        {
          output: [Hello, to, you],
          happens:
            [
              { event: Process, other: events, nth: 2 },
              { event: Log, nth: 1 },
              { event: Log, nth: 2 },
              { event: Process, other: events, nth: 3 },
              { event: Log, nth: 3 },
            ],
        }
    - id: end
      text: None, none, three
      if: { happens: [{ event: Process, other: events, nth: 3 }, { event: Log, nth: 1 }] }
  answer: uneven
  why: A chunk is not a message. A parser must pass on every complete message, and keep the rest for the next chunk. Code without this step often works on your own machine and fails on a real network.
notes:
  - at: { event: Process, other: events, nth: 1 }
    text: "There is no empty line after `data: Hel`, so no event comes out. The text waits in `rest`."
  - at: { event: Log, text: to }
    text: Chunk 2 completed one event, and contained all of another. Its last two letters, `da`, now wait in `rest`.
  - at: { event: Log, text: you }
    text: The reply is complete. A full parser also handles `\r\n`, comments and events with several lines.
findings: [split-json]
links:
  - { text: Transform streams, url: "https://streams.spec.whatwg.org/#ts-model" }
  - {
      text: Server-sent events,
      url: "https://html.spec.whatwg.org/multipage/server-sent-events.html#parsing-an-event-stream",
    }
