import { expect, test } from "vitest";
import { printable, printableLine } from "./terminal";

test("control characters become escapes, and other text stays", () => {
  expect(printable("\x1b[2J\x07\r\x9b\x7f\u202e")).toBe("\\u001b[2J\\u0007\\u000d\\u009b\\u007f\\u202e");
  expect(printable("a\tb\nc é 👩‍💻")).toBe("a\tb\nc é 👩‍💻");
});

test("a line stays one line, and JSON keeps its meaning", () => {
  expect(printableLine("a\nb")).toBe("a\\nb\n");
  const text = "\x1b\x9b\u202e\n";
  expect(JSON.parse(printableLine(JSON.stringify(text)))).toBe(text);
});
