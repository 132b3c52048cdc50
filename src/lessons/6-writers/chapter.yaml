title: Writers and push sources
summary: How to follow backpressure when your own code produces the data.
