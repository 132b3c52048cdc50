title: A chat reply, word by word
prose: |
  Chat services stream their replies as **server-sent events**: a line that starts with `data: `, then a blank line.
  A **transform stream** can turn text into events.

  This reply has three events, and comes in three chunks. Each `|` on line 1 marks a cut.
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
  why: A chunk is not a message. A parser must pass on every whole message that it has, and keep the rest. Code that skips this works on localhost and fails on a real network.
notes:
  - at: { event: Process, other: events, nth: 1 }
    text: "`data: Hel` has no blank line after it, so nothing comes out. It waits in `rest`."
  - at: { event: Log, text: to }
    text: Chunk 2 finished one event and held the whole of another. Its last two letters, `da`, are the new `rest`.
  - at: { event: Log, text: you }
    text: The reply is complete. A full parser also handles `\r\n`, comments and events of several lines, in just the same way.
links:
  - { text: Transform streams, url: "https://streams.spec.whatwg.org/#ts-model" }
  - {
      text: Server-sent events,
      url: "https://html.spec.whatwg.org/multipage/server-sent-events.html#parsing-an-event-stream",
    }
