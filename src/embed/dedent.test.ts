import { expect, it } from "vitest";
import { dedent } from "./dedent";

it.each([
  ["shared spaces", "\n    if (a) {\n      b();\n    }\n  ", "if (a) {\n  b();\n}"],
  ["tabs and CRLF", "\r\n\t\ta();\r\n\t\t\tb();\r\n", "a();\n\tb();"],
  ["a short blank line", "    a();\n \n    b();", "a();\n\nb();"],
  ["a first line that is deeper than the rest", "      a();\n  b();", "    a();\nb();"],
  ["mixed indentation", "\ta();\n  b();", "\ta();\n  b();"],
  ["only white space", " \n\t", ""],
])("dedents %s", (_, text, wanted) => {
  expect(dedent(text)).toBe(wanted);
});
