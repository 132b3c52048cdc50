import { expect, test } from "vitest";
import { parseStackLine } from "./stack";

test.each([
  ["    at read (file:///app/a.mjs:3:7)", "file:///app/a.mjs"],
  ["    at async /my (old) app/a.js:3:7", "/my (old) app/a.js"],
  ["    at async Object.go [as run] (/my (old) app/a.js:3:7)", "/my (old) app/a.js"],
  ["    at new Thing (C:\\app\\a.js:3:7)", "C:\\app\\a.js"],
  ["async*go@http://localhost:8080/@scope/a.js?v=1:3:7", "http://localhost:8080/@scope/a.js?v=1"],
])("reads %s", (text, file) => expect(parseStackLine(text)).toEqual({ file, line: 3, column: 7 }));

test.each(["TypeError: no", "    at Array.map (<anonymous>)", "    at eval (eval at f (/a.js:1:2), <anonymous>:3:7)"])(
  "finds no file in %s",
  (text) => expect(parseStackLine(text)).toBeUndefined(),
);
