title: Finding the slow stage
summary: Which part of a long pipeline decides its speed, and how to make it faster.
