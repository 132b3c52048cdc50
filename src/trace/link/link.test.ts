import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeLink, encodeLink, LINK_LIMIT_BYTES } from ".";
import { RULE_NAMES } from "../rules";
import { isProgramLink } from "./address";
import { toLetters } from "./letters";

const SEEDED = { seed: 3, numRuns: 400 };
const CONTENT = {
  source: 'const res = new Response("こんにちは, мир 🌊");\nconsole.log(await res.text(), res.bodyUsed);\n',
  name: "挨拶.ts",
  rules: ["auto-clone", "cache-post"],
  position: 12,
};
const LINK = encodeLink(CONTENT);
const linkOf = (text) => `#share=v1x${toLetters(deflateSync(text))}`;

describe("a link", () => {
  it("gives back any program, and is all letters and digits", () => {
    const content = fc.record({
      source: fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)), maxLength: 300 }),
      rules: fc.subarray([...RULE_NAMES]),
      position: fc.option(fc.nat(), { nil: undefined }),
    });
    fc.assert(
      fc.property(content, (given) => {
        expect(encodeLink(given)).toMatch(/^#share=v2x[A-Za-z\d]+$/);
        expect(decodeLink(encodeLink(given))).toEqual(given);
      }),
      SEEDED,
    );
  });

  it("opens as it was written by version 1", () => {
    const kept = readFileSync(new URL("../../../e2e/fixtures/formats/v1.link.txt", import.meta.url), "utf8").trim();
    expect(decodeLink(kept)).toEqual({ ...CONTENT, isVersion1Position: true });
  });

  it("opens as it was written by version 2", () => {
    const kept = readFileSync(new URL("../../../e2e/fixtures/formats/v2.link.txt", import.meta.url), "utf8").trim();
    expect(decodeLink(kept)).toEqual({ ...CONTENT, asWritten: true, scenario: "break:body=1,after=3" });
  });

  it("holds a megabyte of source, compressed", () => {
    const source = Array.from({ length: 40_000 }, (_, line) => `controller.enqueue("流 ${line}");`).join("\n");
    const link = encodeLink({ source, rules: [] });
    expect(source.length).toBeGreaterThan(1_000_000);
    expect(link.length).toBeLessThan(source.length / 4);
    expect(decodeLink(link).source === source).toBe(true);
  });

  it("may be written by hand", () => {
    expect(decodeLink(`#code=${encodeURIComponent(CONTENT.source)}`)).toEqual({ source: CONTENT.source, rules: [] });
    expect(decodeLink("#code=1+1").source).toBe("1+1");
    expect(() => decodeLink("#code=%E3%81")).toThrow(/cut short or not valid percent-encoding/);
  });

  const wrapped = (joint) => LINK.match(/.{1,40}/g).join(joint);
  it.each([
    ["punctuation after it", `${LINK}).`],
    ["a word after it", `${LINK}%20thanks`],
    ["a tracking parameter", `${LINK}?utm_source=chat&x=1`],
    ["an encoded equals sign", LINK.replace("=", "%3D")],
    ["wrapped lines", wrapped("%0D%0A")],
    ["twice-encoded spaces", wrapped("%2520")],
    ["a quoted reply", wrapped("%20%3E%20")],
    ["quoted-printable", wrapped("=\r\n").replace("=", "=3D")],
    ["zero-width spaces", wrapped("%E2%80%8B")],
    ["hyphenation", wrapped("-")],
  ])("survives %s", (_, mangled) => {
    expect(isProgramLink(mangled)).toBe(true);
    expect(decodeLink(mangled)).toEqual(CONTENT);
  });
});

describe("a bad link", () => {
  it("says that it is cut, wherever it is cut", () => {
    for (let length = "#share".length; length < LINK.length; length++) {
      expect(() => decodeLink(LINK.slice(0, length)), String(length)).toThrow(/cut short/);
    }
  });

  it("never opens as another program", () => {
    const edit = fc.tuple(fc.integer({ min: 7, max: LINK.length }), fc.nat(8), fc.string({ maxLength: 3 }));
    fc.assert(
      fc.property(fc.noBias(edit), ([place, lost, added]) => {
        let opened;
        try {
          opened = decodeLink(LINK.slice(0, place) + added + LINK.slice(place + lost));
        } catch (error) {
          expect(error.message).toMatch(/^This link is (cut short|damaged|of version)/);
          return;
        }
        expect(opened).toEqual(CONTENT);
      }),
      { ...SEEDED, numRuns: 2000 },
    );
  });

  it.each([
    ["a later version", LINK.replace("v2x", "v3x"), /version 3, which needs a newer/],
    ["an unknown rule", linkOf('{"source":"","rules":["time-travel"]}'), /rule “time-travel”/],
    ["no source", linkOf("{}"), /damaged/],
    ["no JSON", linkOf("hello"), /damaged/],
    ["a negative position", linkOf('{"source":"","position":-1}'), /damaged/],
    ["lower case", LINK.toLowerCase(), /cut short|damaged/],
    ["too much inside", linkOf(Buffer.alloc(LINK_LIMIT_BYTES + 1)), /too large.*8 MB/],
    ["too much outside", `#code=${"a".repeat(LINK_LIMIT_BYTES)}`, /too large/],
  ])("is refused: %s", (_, link, message) => {
    expect(() => decodeLink(link)).toThrow(message);
  });

  it("is not made of a program that it could not give back", () => {
    expect(() => encodeLink({ source: "a".repeat(LINK_LIMIT_BYTES), rules: [] })).toThrow(/too large for a link/);
  });
});
