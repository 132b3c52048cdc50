title: Testing with a bad network
summary: How to find the bugs that a fast and reliable network hides.
