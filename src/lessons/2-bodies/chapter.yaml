title: Bodies
summary: When a body can be read, and what fetch does with the body of a request.
