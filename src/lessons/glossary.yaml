- term: locked
  meaning: A reader, writer, pipe or tee holds the stream, so nothing else can use it. A lock reads nothing by itself. A reader or writer can release its lock, and a pipe releases its locks when it ends. A tee never does.
  url: https://streams.spec.whatwg.org/#locking
  lesson: one-reader
- term: disturbed
  meaning: The stream has been read or cancelled at least once. It stays disturbed for ever, even if the read gave no chunk.
  url: https://streams.spec.whatwg.org/#is-readable-stream-disturbed
  lesson: first-read
- term: bodyUsed
  meaning: The Request or Response has a body, and the stream of that body is disturbed. `false` does not prove that you can read it, because a locked body is refused too.
  url: https://fetch.spec.whatwg.org/#dom-body-bodyused
  lesson: reading-twice
- term: abort
  meaning: To stop work without finishing it. An aborted writable stream throws away its queue and calls its sink's `abort()`. An aborted fetch makes its body fail.
  url: https://streams.spec.whatwg.org/#ws-abort
  lesson: broken-pipe
- term: backpressure
  meaning: How a slow destination makes a fast source wait. It starts when a queue reaches its high-water mark. Pipes and `pull()` follow it by themselves. `enqueue()` and `write()` do not.
  url: https://streams.spec.whatwg.org/#pipe-chains
  lesson: slow-sink
- term: body
  meaning: The content of a Request or Response. It is a stream of bytes, or `null`. No body is not the same as an empty body.
  url: https://fetch.spec.whatwg.org/#concept-body
  lesson: for-await
- term: bottleneck
  meaning: The stage that decides the speed of a whole pipeline. The queues before it fill up, and the queues after it stay empty.
  lesson: slow-stage
- term: branch
  meaning: One of the two streams that a tee makes. The slower branch keeps every chunk that it has not delivered yet.
  url: https://streams.spec.whatwg.org/#rs-tee
  lesson: clone
- term: BYOB reader
  meaning: A "bring your own buffer" reader. It lets a byte stream write into memory that you provide.
  url: https://streams.spec.whatwg.org/#byob-reader-class
  lesson: bring-your-own-buffer
- term: byte stream
  meaning: 'A readable stream made with `type: "bytes"`. Its queue counts bytes, and it can give you a BYOB reader.'
  url: https://streams.spec.whatwg.org/#rs-model
  lesson: bring-your-own-buffer
- term: cache
  meaning: A store of responses. Each is stored under a GET request. Storing a response reads its body, and each match makes a new response.
  url: https://w3c.github.io/ServiceWorker/#cache-interface
  lesson: cache-put
- term: cancel
  meaning: What a reader does when it needs no more data. The queue is thrown away, the stream closes, and the source receives the reason.
  url: https://streams.spec.whatwg.org/#rs-cancel
  lesson: cancel
- term: chunk
  meaning: One piece of a stream. In a body, it is a `Uint8Array`. The network can end a chunk anywhere, even inside a character.
  url: https://streams.spec.whatwg.org/#chunk
  lesson: first-read
- term: client
  meaning: The program that sends a request to a server, such as a page in a browser.
  lesson: relay
- term: consumer
  meaning: A call that reads a body to its end, such as `text()`, `json()`, `blob()` or `cache.put()`.
  url: https://fetch.spec.whatwg.org/#concept-body-consume-body
  lesson: reading-twice
- term: Content-Encoding
  meaning: The header that says how the server compressed a body. `fetch()` decompresses the body for you, but it does not change this header or `Content-Length`.
  url: https://fetch.spec.whatwg.org/#handle-content-codings
  lesson: content-length
- term: decoder
  meaning: An object that turns bytes into text, such as `TextDecoder` or `TextDecoderStream`. Use one decoder for a whole body.
  url: https://encoding.spec.whatwg.org/#interface-textdecoder
  lesson: decode-chunks
- term: desiredSize
  meaning: "The room that is left in a queue: the high-water mark minus what is queued. At 0 or less, the stream wants no more chunks."
  url: https://streams.spec.whatwg.org/#rs-default-controller-desired-size
  lesson: slow-sink
- term: detached
  meaning: A buffer is detached when its memory has moved somewhere else, for example into a BYOB read. Its length is then 0.
  url: https://streams.spec.whatwg.org/#byob-reader-read
  lesson: bring-your-own-buffer
- term: errored
  meaning: The stream has failed. Its queue is thrown away, and every read or write rejects. When a pipe's source fails, the pipe aborts its destination.
  url: https://streams.spec.whatwg.org/#rs-default-controller-error
  lesson: broken-pipe
- term: flush
  meaning: The method of a transform stream that runs once, when its input has closed. It is the last chance to pass on data that the transform has kept.
  url: https://streams.spec.whatwg.org/#dom-transformer-flush
  lesson: flush
- term: frame
  meaning: The box that the picture draws for a Request or Response. The stream inside it is the body. The word is ours, and is not in the standard.
  lesson: reading-twice
- term: handler
  meaning: A function in a server that gets a Request and returns a Response. It can return before the body of that response exists.
  lesson: relay
- term: held back
  meaning: A stage is held back when it has a result, but the next stage has no room for it. The cause is further on in the pipeline.
  url: https://streams.spec.whatwg.org/#pipe-chains
  lesson: slow-stage
- term: hidden copy
  meaning: How the picture shows that fetch can send a request's body again after a redirect or a 401. A real fetch makes a new body from the original string, Blob or form. It cannot do that for a stream.
  url: https://fetch.spec.whatwg.org/#http-redirect-fetch
  lesson: redirect
- term: high-water mark
  meaning: How much a stream tries to keep in its queue, in chunks or in bytes. It is advice to the source, and not a limit.
  url: https://streams.spec.whatwg.org/#high-water-mark
  lesson: slow-sink
- term: pipe
  meaning: What `pipeTo()` and `pipeThrough()` make. A pipe locks two streams, and moves chunks at the speed of the destination. It also passes on a close, an error or a cancel.
  url: https://streams.spec.whatwg.org/#pipe-chains
  lesson: slow-sink
- term: pipeline
  meaning: A chain of streams, from a source to the code that uses the result. The standard calls it a pipe chain.
  url: https://streams.spec.whatwg.org/#pipe-chains
  lesson: slow-stage
- term: pump
  meaning: A loop that reads one stream and enqueues each chunk into another. It ignores backpressure unless it checks `desiredSize`.
  url: https://streams.spec.whatwg.org/#underlying-source-api
  lesson: image-pump
- term: push source
  meaning: A source whose data arrives without being asked for, such as a timer, events or a WebSocket.
  url: https://streams.spec.whatwg.org/#push-source
  lesson: push-source
- term: queue
  meaning: Where a stream keeps the chunks that have been made but not yet taken.
  url: https://streams.spec.whatwg.org/#queuing-strategies
  lesson: first-read
- term: readable stream
  meaning: A source of chunks, and a queue for them. Each chunk can be read only once.
  url: https://streams.spec.whatwg.org/#rs-model
  lesson: first-read
- term: reader
  meaning: The object that locks a readable stream and takes its chunks. A stream has one reader at a time.
  url: https://streams.spec.whatwg.org/#default-reader-class
  lesson: first-read
- term: relay
  meaning: A handler that fetches a response from another server, and passes it on while it arrives.
  lesson: relay
- term: respondWith
  meaning: The method with which a service worker answers a page's request. The page then reads the body of that response.
  url: https://w3c.github.io/ServiceWorker/#fetch-event-respondwith
  lesson: respond-with
- term: scenario
  meaning: Another way that the network could treat a program, such as other chunks, a broken connection or a 500. The Stress button runs a program in each scenario.
  lesson: awkward-cuts
- term: service worker
  meaning: A script that runs between a page and the network. It gets the page's requests as `fetch` events, and can answer them.
  url: https://w3c.github.io/ServiceWorker/#fetch-event-respondwith
  lesson: respond-with
- term: signal
  meaning: An `AbortSignal`. Pass it to `fetch()` or `pipeTo()`, so that other code or a time limit can stop the work.
  url: https://dom.spec.whatwg.org/#interface-AbortSignal
  lesson: abort-a-fetch
- term: sink
  meaning: The code behind a writable stream. Its `write()` gets one chunk at a time. The next chunk waits until that call has finished.
  url: https://streams.spec.whatwg.org/#underlying-sink-api
  lesson: slow-sink
- term: source
  meaning: The code or the network connection that makes the chunks of a readable stream.
  url: https://streams.spec.whatwg.org/#underlying-source-api
  lesson: first-read
- term: stage
  meaning: One step of a pipeline, such as a download, a transform stream or a sink. At the Flow level, the picture draws one card for each stage.
  lesson: slow-stage
- term: tee
  meaning: Reads one stream and gives each chunk to two branches, at the speed of the faster one. It locks the stream and never unlocks it. `clone()` makes a tee.
  url: https://streams.spec.whatwg.org/#rs-tee
  lesson: clone
- term: transform stream
  meaning: A writable stream and a readable stream, with code between them. For each chunk that goes in, any number of chunks can come out.
  url: https://streams.spec.whatwg.org/#ts-model
  lesson: transform
- term: upstream
  meaning: Where the data comes from. For a relay, it is the server that the relay fetches from.
  lesson: relay
- term: what-if rule
  meaning: A change to one rule of the standard. Each was proposed, tried or shipped somewhere. Streamscope can run a program with it.
  lesson: foreign-stream
- term: writable stream
  meaning: A sink, and a queue in front of it. Chunks go in through a writer or a pipe.
  url: https://streams.spec.whatwg.org/#ws-model
  lesson: slow-sink
- term: writer
  meaning: The object that locks a writable stream and puts chunks into it. Its `ready` promise tells you when the queue has room.
  url: https://streams.spec.whatwg.org/#default-writer-class
  lesson: writer
