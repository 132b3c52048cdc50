import { expect, test } from "vitest";
import { code, lineOf, list, msg, nodeName, plainText, sentences } from "./message";

const oneFile = { sources: [{ name: "main.js", text: "" }] };
const twoFiles = { sources: [...oneFile.sources, { name: "lib.js", text: "" }] };

test("a message keeps what each part is, and joins neighbouring prose", () => {
  const name = nodeName(4, code("res"));
  expect(msg`Read ${name} ${1200} times${false} on ${lineOf(oneFile, { source: 0, line: 3 })}`).toEqual([
    { kind: "prose", text: "Read " },
    { kind: "node", node: 4, name: [{ kind: "code", text: "res" }] },
    { kind: "prose", text: " 1,200 times on " },
    { kind: "line", source: 0, line: 3, text: "line 3" },
  ]);
});

test("a string from the program stays prose, whatever it holds", () => {
  expect(msg`It said ${"`json()` on line 3"}`).toEqual([{ kind: "prose", text: "It said `json()` on line 3" }]);
});

test("sentences get a capital and a full stop, but code and file names keep their case", () => {
  const told = sentences(
    msg`${nodeName(1, "the tee")} is full`,
    undefined,
    msg`${nodeName(2, code("copy"))} waits for ${code("read()")}`,
    msg`${lineOf(oneFile, { source: 0, line: 2 })} made it`,
    msg`${lineOf(twoFiles, { source: 1, line: 2 })} knows why?`,
  );
  expect(plainText(told)).toBe("The tee is full. copy waits for read(). Line 2 made it. lib.js:2 knows why?");
});

test("a list reads as English", () => {
  const lists = [[], ["a"], ["a", "b"], ["a", "", "b", code("c")]].map((items) => plainText(list(items)));
  expect(lists).toEqual(["", "a", "a and b", "a, b and c"]);
});
