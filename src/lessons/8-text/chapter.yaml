title: Text and messages
summary: A chunk can end in the middle of a character, a line or a message.
