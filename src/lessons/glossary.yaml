- term: locked
  meaning: A reader, writer, tee or pipe holds the stream, and nothing else may use it. A lock can be given back, and by itself uses nothing.
  url: "https://streams.spec.whatwg.org/#locking"
  lesson: one-reader
- term: disturbed
  meaning: The stream has been read or cancelled at least once. This is for good, even if no chunk came of it.
  url: "https://streams.spec.whatwg.org/#is-readable-stream-disturbed"
  lesson: locked-or-used
- term: bodyUsed
  meaning: The Request or Response has a body, and its stream is disturbed. Consumers and `clone()` refuse a body that is disturbed *or* locked, so `false` does not prove that it can be read.
  url: "https://fetch.spec.whatwg.org/#dom-body-bodyused"
  lesson: locked-or-used
- term: backpressure
  meaning: The signal to slow down that passes upstream when a queue reaches its high-water mark. Pipes and `pull()` obey it. `enqueue()` does not.
  url: "https://streams.spec.whatwg.org/#pipe-chains"
  lesson: slow-sink
- term: body
  meaning: The content of a Request or Response, as a stream of bytes, or `null`. No body is not the same as an empty one.
  url: "https://fetch.spec.whatwg.org/#concept-body"
  lesson: no-body
- term: branch
  meaning: One of the two streams that a tee makes. The slower branch queues all that it is behind by.
  url: "https://streams.spec.whatwg.org/#rs-tee"
  lesson: two-speeds
- term: BYOB reader
  meaning: A "bring your own buffer" reader, which has a byte stream write into memory that you supply.
  url: "https://streams.spec.whatwg.org/#byob-reader-class"
  lesson: bring-your-own-buffer
- term: byte stream
  meaning: 'A readable stream made with `type: "bytes"`. Its queue counts bytes, and it can serve a BYOB reader.'
  url: "https://streams.spec.whatwg.org/#rs-model"
  lesson: bring-your-own-buffer
- term: cache
  meaning: A store of responses, each under a GET request. Storing consumes a body, and each match makes a fresh one.
  url: "https://w3c.github.io/ServiceWorker/#cache-interface"
  lesson: cache-put
- term: cancel
  meaning: The reader's way to end a stream. The queue is dropped, the stream closes, and the source hears the reason.
  url: "https://streams.spec.whatwg.org/#rs-cancel"
  lesson: cancel
- term: chunk
  meaning: One piece of a stream. In a body it is a `Uint8Array`, cut wherever the network chose, even inside a character.
  url: "https://streams.spec.whatwg.org/#chunk"
  lesson: first-read
- term: consumer
  meaning: A call that reads a body to its end, such as `text()`, `json()`, `blob()` or `cache.put()`.
  url: "https://fetch.spec.whatwg.org/#concept-body-consume-body"
  lesson: reading-twice
- term: desiredSize
  meaning: The high-water mark less what is queued. At 0 or below, the stream wants no more.
  url: "https://streams.spec.whatwg.org/#rs-default-controller-desired-size"
  lesson: slow-sink
- term: detached
  meaning: Said of a buffer whose memory has been handed elsewhere, as by a BYOB read. Its length is then 0.
  url: "https://streams.spec.whatwg.org/#byob-reader-read"
  lesson: bring-your-own-buffer
- term: errored
  meaning: Ended by a failure. The queue is dropped, and every read or write rejects. A pipe passes this downstream as an abort.
  url: "https://streams.spec.whatwg.org/#rs-default-controller-error"
  lesson: broken-pipe
- term: hidden copy
  meaning: The copy of a request's body that fetch keeps, to send again after a redirect or an authentication challenge. A body given as a stream has none.
  url: "https://fetch.spec.whatwg.org/#http-network-or-cache-fetch"
  lesson: redirect
- term: high-water mark
  meaning: How much a stream aims to keep in its queue, in chunks or bytes. It is advice to the source, not a limit.
  url: "https://streams.spec.whatwg.org/#high-water-mark"
  lesson: slow-sink
- term: pipe
  meaning: What `pipeTo()` and `pipeThrough()` set up. It locks both ends, moves chunks at the pace of the destination, and passes on closes, errors and cancels.
  url: "https://streams.spec.whatwg.org/#pipe-chains"
  lesson: slow-sink
- term: pump
  meaning: A loop that reads one stream and enqueues into another as fast as it can. It ignores backpressure.
  url: "https://streams.spec.whatwg.org/#underlying-source-api"
  lesson: image-pump
- term: queue
  meaning: Where a stream keeps the chunks that have been made and not yet taken.
  url: "https://streams.spec.whatwg.org/#queuing-strategies"
  lesson: first-read
- term: readable stream
  meaning: A source of chunks with a queue in front of it. Each chunk can be read once.
  url: "https://streams.spec.whatwg.org/#rs-model"
  lesson: first-read
- term: reader
  meaning: The object that holds a readable stream's lock and takes its chunks. There is one at a time.
  url: "https://streams.spec.whatwg.org/#default-reader-class"
  lesson: one-reader
- term: service worker
  meaning: A script that gets a page's requests as `fetch` events, and may answer them with `respondWith()`.
  url: "https://w3c.github.io/ServiceWorker/#fetch-event-respondwith"
  lesson: cache-as-you-go
- term: sink
  meaning: The code behind a writable stream. Its `write()` gets one chunk at a time, and sets the pace.
  url: "https://streams.spec.whatwg.org/#underlying-sink-api"
  lesson: slow-sink
- term: source
  meaning: The code or network behind a readable stream, which makes its chunks.
  url: "https://streams.spec.whatwg.org/#underlying-source-api"
  lesson: first-read
- term: tee
  meaning: Locks one stream and feeds two branches from it, at the pace of the faster. `clone()` makes one.
  url: "https://streams.spec.whatwg.org/#rs-tee"
  lesson: clone
- term: transform stream
  meaning: A writable side and a readable side with code between them. Each chunk in may give any number out.
  url: "https://streams.spec.whatwg.org/#ts-model"
  lesson: chat-events
- term: what-if rule
  meaning: A design that was tried, proposed or shipped somewhere, and is not the standard. Streamscope can run a program under it.
  url: "https://fetch.spec.whatwg.org/#body-mixin"
  lesson: auto-clone
- term: writable stream
  meaning: A queue in front of a sink. Chunks go in through a writer or a pipe.
  url: "https://streams.spec.whatwg.org/#ws-model"
  lesson: slow-sink
