title: Other kinds of stream
summary: How to use generators, polyfills and Node's streams together with web streams.
