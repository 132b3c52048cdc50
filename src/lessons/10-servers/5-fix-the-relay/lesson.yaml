title: Fix the relay
description: "An exercise: relay a model's reply so that errors reach the client, and a client that leaves stops the model."
prose: |
  This relay works when everything goes well. But it hides every failure of the model from the client. It also
  notices too late that a client has left.

  Fix the handler. The last lines play two clients: one reads the whole reply, and one leaves. Do not change them.
exercise:
  goals:
    - text: The first client gets each word as it arrives
      if:
        {
          end: finished,
          noFinding: [error],
          prints: ["{ status: 200, bytes: 22 }"],
          happens: [{ event: Forward, node: page, before: 200 }],
        }
    - text: When a client leaves, the connection to the model closes at once
      if: { happens: [{ event: Finish, node: network, value: Cancelled, after: 680, before: 700 }] }
    - text: When the model's connection breaks, the client gets an error
      server: 'sim.route(/./, { chunks: ["a", "b", "c"], failAfter: 2 });'
      if: { prints: [the body failed], happens: [{ event: Finish, node: page, value: Failed }] }
    - text: When the model answers with status 500, the client does not get a 200
      server: 'sim.route(/./, { status: 500, body: "Overloaded" });'
      if: { end: finished, happens: [{ event: Log, text: "status: 5" }], never: [{ event: Log, text: "status: 200" }] }
  hint: Check `upstream.ok` before you answer. Then ask whether this handler needs its own stream at all.
  why: A stream that you pass on carries errors forward and a cancel backward, with no extra code. To change the chunks on the way, add `pipeThrough()`, which does the same.
notes:
  - at: { event: Cancel }
    text: The second client has left. The loop does not know that, and still waits for the model.
  - at: { event: Refuse }
    text: The loop finds out only when the next word arrives, and `enqueue()` throws. A slow model could need a long time for that.
findings: [swallowed-error, source-not-stopped]
links:
  - { text: A source's cancel(), url: "https://streams.spec.whatwg.org/#dom-underlyingsource-cancel" }
  - { text: pipeThrough(), url: "https://streams.spec.whatwg.org/#rs-pipe-through" }
