title: When the client leaves
description: Why a relay needs a cancel() method, and what happens to the upstream request when the user closes the tab.
prose: |
  A user can close the tab or press Stop at any time. The server then cancels the body that your handler returned.

  This handler does not return `upstream.body`. It makes its own stream, with a `pull()` that reads from the model.
  The client leaves after the first of five chunks.
prediction:
  question: What happens to the connection to the model?
  options:
    - id: closed
      text: It is closed, because the client has left
      if: { happens: [{ event: Finish, node: network, value: Cancelled }] }
    - id: open
      text: It stays open, and nothing reads it
      if: { happens: [{ event: Finish, node: page, value: Cancelled }], never: [{ event: Finish, node: network }] }
    - id: read
      text: It is read to the end
      if: { happens: [{ event: Finish, node: network, value: Done }] }
  answer: open
  why: "The cancel reaches only the handler's own stream. A real model would go on writing, and you would pay for it. Give the source `cancel: (reason) => reader.cancel(reason)`. Or use `pipeThrough()`, which passes a cancel on for you."
notes:
  - at: { event: Cancel }
    text: The client has left, and the server cancels the handler's stream. That stream has no `cancel()` method, so nothing tells `reader`.
  - at: { event: Refuse }
    text: The model sends another word. The `pull()` that was waiting has nowhere to put it. The body from the model stays locked and open.
findings: [source-not-stopped, unread-body]
links:
  - { text: A source's cancel(), url: "https://streams.spec.whatwg.org/#dom-underlyingsource-cancel" }
