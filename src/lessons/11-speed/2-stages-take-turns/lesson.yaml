title: Do the stages work at the same time?
description: Why a TransformStream waits for the next stage by default, and how its readable high-water mark changes that.
level: flow
prose: |
  This pipeline handles four photos. It needs 100 ms to resize each, and 100 ms to upload each. All the high-water
  marks have their default values.

  If `resize` works on the next photo during each upload, the total is 500 ms. If the two stages take turns, it is
  800 ms.
prediction:
  question: How long does it take?
  options:
    - id: together
      text: 500 ms
      if: { output: [500 ms] }
    - id: turns
      text: 800 ms
      if: { output: [800 ms] }
  answer: turns
  why: "The readable side of a transform stream has a high-water mark of 0. So `resize` starts only when `upload` asks for a photo. To let it work ahead, write `new TransformStream(transformer, {}, { highWaterMark: 1 })`."
notes:
  - at: { event: Process, node: upload, chunk: 1 }
    text: "`upload` starts on photo 1. Photo 2 is ready to be resized, but `resize` has no room for the result, so it waits."
  - at: { event: Process, node: upload, chunk: 2 }
    text: Photo 2 arrives 100 ms after `upload` asked for it. Only one of the two stages works at any time.
links:
  - { text: The TransformStream constructor, url: "https://streams.spec.whatwg.org/#ts-constructor" }
