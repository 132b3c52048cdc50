import { expect, test } from "vitest";
import { LESSONS } from "..";
import { supportNotes } from "./browser-support";

const releases = { 1: { status: "retired" }, 2: { status: "current" }, 3: { status: "beta" } };
const NAMES = ["Chrome", "Edge", "Firefox", "Safari"];

function notesWhen(support) {
  const shipped = Object.fromEntries(NAMES.map((name) => [name.toLowerCase(), { version_added: "1" }]));
  return supportNotes("res.textStream()", {
    browsers: Object.fromEntries(NAMES.map((name) => [name.toLowerCase(), { name, releases }])),
    api: { Response: { textStream: { __compat: { mdn_url: "https://mdn/", support: { ...shipped, ...support } } } } },
  }).map(({ text }) => text);
}

test("a feature that every browser has gets no note", () => {
  expect(notesWhen({ safari: [{ version_added: "2" }, { version_added: "1", flags: [{}] }] })).toEqual([]);
});

test.each([
  { version_added: false },
  { version_added: "preview" },
  { version_added: "3" },
  { version_added: "2", flags: [{}] },
  { version_added: "1", version_removed: "2" },
])("%j counts as missing", (statement) => {
  expect(notesWhen({ firefox: statement, safari: statement })).toEqual([
    "<code>textStream()</code> does not work in Firefox or Safari yet.",
  ]);
});

test("an entry that MDN has renamed fails the build", () => {
  expect(() => supportNotes("res.textStream()", { api: {} })).toThrow("api.Response.textStream");
});

test("no solution depends on ReadableStream.from(), which Chromium lacks", () => {
  expect(LESSONS.filter(({ solution }) => solution?.includes("ReadableStream.from"))).toEqual([]);
});
