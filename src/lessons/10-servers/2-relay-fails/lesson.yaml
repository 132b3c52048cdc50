title: When the upstream fails
description: What the client sees when a streamed response fails after the handler has returned, and why try/catch does not help.
prose: |
  This handler is careful. It has a `try` around all of its code, and answers with status 502 if something fails.

  The connection to the model breaks after two of the four chunks.
prediction:
  question: What does the client get?
  options:
    - id: status
      text: Status 502 and `Try again`
      if: { output: ["complete: 502"] }
    - id: short
      text: Status 200 and two words, which look like a complete reply
      if: { output: ["complete: 200"] }
    - id: fails
      text: Status 200 and two words, and then an error
      if: { output: [the body failed], count: { of: { event: Forward, node: page }, atLeast: 2, atMost: 2 } }
  answer: fails
  why: The handler had already returned, so its `catch` cannot run. Status 200 was already sent too. Now the only way to report a failure is inside the body. Let the stream fail, or send an error message that the client understands. Never just close it.
notes:
  - at: { event: Forward, node: page, chunk: 2 }
    text: The client has status 200 and two words. The `try` ended before the first of them arrived.
  - at: { event: Finish, node: page }
    text: The body has failed, so the server breaks its connection to the client. That is how the client knows that the reply is not complete.
findings: [stream-error, swallowed-error]
links:
  - { text: An errored stream, url: "https://streams.spec.whatwg.org/#rs-default-controller-error" }
