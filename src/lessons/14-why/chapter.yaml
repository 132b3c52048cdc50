title: Why the rules are what they are
summary: Change one rule of the standard, and compare the two runs side by side.
