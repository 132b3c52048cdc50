title: Pipes and backpressure
summary: Who sets the pace when chunks go from one stream to another.
