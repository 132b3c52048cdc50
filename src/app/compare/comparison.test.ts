import { describe, expect, it } from "vitest";
import type { VisibleBehaviour } from "../../sandbox/native";
import { describeGaps, nameBrowser } from "./caveats";
import { compare } from "./comparison";

function outcome(texts: string[], rest: Partial<VisibleBehaviour> = {}): VisibleBehaviour {
  const lines = texts.map((text) => ({ level: "log" as const, text }));
  return { lines, end: { kind: "finished" }, endLine: 0, errors: [], missing: [], standIns: [], ...rest };
}

function table(engine: VisibleBehaviour, browser: VisibleBehaviour, source = "") {
  return compare(source, engine, browser).rows.map((row) => [row.engine?.text, row.agreement, row.browser?.text]);
}

describe("output", () => {
  it("lines up what both printed, around what only one did", () => {
    expect(table(outcome(["a", "b", "c", "x"]), outcome(["a", "c", "y", "z"]))).toEqual([
      ["a", "same", "a"],
      ["b", "different", undefined],
      ["c", "same", "c"],
      ["x", "different", "y"],
      [undefined, "different", "z"],
    ]);
  });

  it("knows another order from other lines", () => {
    expect(compare("", outcome(["a", "b"]), outcome(["b", "a"]))).toMatchObject({
      verdict: "different",
      reordered: true,
    });
    expect(compare("", outcome(["a", "b"]), outcome(["c", "a"])).reordered).toBe(false);
  });

  it("still answers when thousands of lines differ", () => {
    const many = (prefix: string) => outcome(Array.from({ length: 5000 }, (_, index) => prefix + index));
    const { rows } = compare("", many("a"), many("b"));
    expect(rows.filter(({ agreement }) => agreement === "different")).toHaveLength(5000);
  });
});

describe("wording", () => {
  const ours = outcome(["got: already used"], { errors: ["TypeError: already used"] });

  it("sets apart the messages of one kind of error", () => {
    const theirs = outcome(["got: body consumed"], { errors: ["TypeError: body consumed"] });
    expect(compare("", ours, theirs).verdict).toBe("wording");
    expect(compare("", outcome(["TypeError: one"]), outcome(["TypeError: two"])).verdict).toBe("wording");
  });

  it("does not excuse another kind of error, no error, or a change beside the message", () => {
    const others = [
      outcome(["got: too far"], { errors: ["RangeError: too far"] }),
      outcome(["got: the text"]),
      outcome(["lost: body consumed"], { errors: ["TypeError: body consumed"] }),
    ];
    for (const theirs of others) expect(compare("", ours, theirs).verdict).toBe("different");
  });

  it("does not excuse the program's own messages", () => {
    const thrown = (count: number) => outcome([`TypeError: got ${count}`], { errors: [`TypeError: got ${count}`] });
    expect(compare("throw new TypeError(`got ${count}`)", thrown(1), thrown(2)).verdict).toBe("different");
  });
});

describe("endings", () => {
  const ending = (engine: VisibleBehaviour["end"], browser: VisibleBehaviour["end"]) =>
    compare("", outcome([], { end: engine }), outcome([], { end: browser })).ending;

  it("tells a wait that a browser cannot show from a top level that hangs", () => {
    expect(ending({ kind: "stalled" }, { kind: "finished" })).toBe("unknown");
    expect(ending({ kind: "stalled", site: 3 }, { kind: "finished" })).toBe("different");
  });

  it("compares uncaught errors by kind", () => {
    const uncaught = (text: string) => ({ kind: "error" as const, message: `Uncaught ${text}` });
    expect(ending(uncaught("TypeError: a"), uncaught("TypeError: b"))).toBe("wording");
    expect(ending(uncaught("TypeError: a"), uncaught("RangeError: a"))).toBe("different");
  });

  it("judges nothing past a limit", () => {
    const stopped = outcome(["a"], { end: { kind: "limit" } });
    expect(compare("", outcome(["a", "b"]), stopped).verdict).toBe("unknown");
    expect(compare("", outcome(["x", "b"]), stopped).verdict).toBe("different");
  });
});

it("says which of the browser's gaps the program mentions", () => {
  const missing = ["ReadableStream.from", "Response.prototype.textStream", "Request.prototype.body"];
  expect(describeGaps(missing, "Array.from(res.body); res.textStream()")).toEqual([
    { label: "`ReadableStream.from`", mentioned: false },
    { label: "`response.textStream`", mentioned: true },
    { label: "`request.body`", mentioned: false },
  ]);
  expect(nameBrowser("Mozilla/5.0 Chrome/150.0 Safari/537.36 Edg/150.0")).toBe("Edge 150");
});
