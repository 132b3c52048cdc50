title: Progress and compression
summary: How to show how far a download has come, and what compression does to a stream.
