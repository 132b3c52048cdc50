title: Streams in a server
summary: How to pass a model's reply on to a client, and what to do when either side stops.
