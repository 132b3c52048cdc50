title: Aborting and time limits
summary: How to stop a download that you no longer want, or that takes too long.
