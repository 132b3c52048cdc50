title: Service workers
summary: How to answer a page's requests, even when the network is off.
