title: Pipes and backpressure
summary: How chunks move from one stream to another, and what decides their speed.
