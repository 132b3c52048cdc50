title: Streams and readers
summary: What a stream holds, who may read it, and how it ends.
