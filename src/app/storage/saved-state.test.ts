import { expect, test } from "vitest";
import fixture from "./fixtures/saved-state-v1.json";
import { openSavedState } from "./saved-state";

const DRAFT = { source: "1 + 1", name: "program.js", rules: [] };
const KEY = "streamscope.draft";

function storageOf(items = new Map(), room = Infinity) {
  return {
    items,
    getItem: (key) => items.get(key) ?? null,
    setItem(key, text) {
      if (text.length > room) throw new DOMException("No room", "QuotaExceededError");
      items.set(key, text);
    },
  };
}

function open(local, session = storageOf()) {
  const troubles = [];
  const saved = openSavedState({ local: () => local, session: () => session }, (message) => troubles.push(message));
  return { ...saved, troubles };
}

test("opens the first version of the format, and writes it back unchanged", () => {
  const texts = (area) => new Map(Object.entries(area).map(([key, value]) => [key, JSON.stringify(value)]));
  const [local, session] = [storageOf(texts(fixture.local)), storageOf(texts(fixture.session))];
  const { troubles, ...slots } = open(local, session);
  for (const slot of Object.values(slots)) {
    expect({ version: 1, ...slot.read() }).toEqual({ ...fixture.local, ...fixture.session }[slot.key]);
    slot.write(slot.read());
  }
  expect([local.items, session.items]).toEqual([texts(fixture.local), texts(fixture.session)]);
  expect(troubles).toEqual([]);
});

test("sees what another tab wrote", () => {
  const local = storageOf();
  const [first, second] = [open(local), open(local)];
  first.draft.write(DRAFT);
  second.draft.write({ ...DRAFT, source: "2" });
  expect(first.draft.read().source).toBe("2");
});

test("blocked storage is reported at the first save, which lasts in memory", () => {
  const troubles = [];
  const blocked = () => {
    throw new DOMException("Denied", "SecurityError");
  };
  const { draft } = openSavedState({ local: blocked, session: blocked }, (message) => troubles.push(message));
  expect(draft.read()).toBeUndefined();
  expect(troubles).toEqual([]);
  draft.write(DRAFT);
  expect(draft.read()).toEqual(DRAFT);
  expect(troubles).toEqual([expect.stringContaining("blocks storage")]);
});

test("full storage keeps the last draft that fitted, and takes the next that does", () => {
  const local = storageOf(new Map(), 100);
  const { draft, troubles } = open(local);
  draft.write(DRAFT);
  draft.write({ ...DRAFT, source: "x".repeat(200) });
  expect(draft.read().source).toHaveLength(200);
  expect(open(local).draft.read()).toEqual(DRAFT);
  expect(troubles).toEqual([expect.stringContaining("full")]);
  draft.write({ ...DRAFT, source: "short" });
  expect(open(local).draft.read().source).toBe("short");
});

test.each(['{"version":1,"source":"cut sho', "null", "[]", '{"version":1,"source":5}', '{"source":"no version"}'])(
  "damaged text is set aside, not lost: %s",
  (text) => {
    const local = storageOf(new Map([[KEY, text]]));
    const { draft, troubles } = open(local);
    expect(draft.read()).toBeUndefined();
    expect(troubles).toEqual([expect.stringContaining("damaged")]);
    draft.write(DRAFT);
    expect(open(local).draft.read()).toEqual(DRAFT);
    expect(local.items.get(`${KEY}.damaged`)).toBe(text);
  },
);

test("a later version's data is never written over", () => {
  const text = '{"version":2,"files":["a","b"]}';
  const local = storageOf(new Map([[KEY, text]]));
  const { draft, troubles } = open(local);
  expect(draft.read()).toBeUndefined();
  draft.write(DRAFT);
  expect(draft.read()).toEqual(DRAFT);
  expect([...local.items]).toEqual([[KEY, text]]);
  expect(troubles[0]).toContain("later version");
});

test("a rule that this version lacks does not cost the draft", () => {
  const text = JSON.stringify({ version: 1, ...DRAFT, rules: ["cache-post", "time-travel"] });
  expect(open(storageOf(new Map([[KEY, text]]))).draft.read()).toEqual({ ...DRAFT, rules: ["cache-post"] });
});
