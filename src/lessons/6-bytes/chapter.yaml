title: Bytes and text
summary: Buffers, characters and messages, and where chunks cut across them.
