title: Why the rules are what they are
summary: Change one rule, and watch both worlds side by side.
