title: Clones and caches
summary: How one body becomes two, what that costs, and how to store a response.
