title: Bodies
summary: Locked, disturbed and used, and what fetch does with a request's body.
