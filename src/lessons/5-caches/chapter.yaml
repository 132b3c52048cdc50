title: Caches and service workers
summary: Storing a response, and serving it again with the network gone.
