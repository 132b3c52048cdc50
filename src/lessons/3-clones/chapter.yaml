title: Clones and tees
summary: How one body becomes two, and what that costs.
