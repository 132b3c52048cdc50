import { expect, it } from "vitest";
import { EMPTY_FEED, idAfter, matching, withMessage } from "./feed";

const pipeline = (id, more = {}) => ({ id, name: `stream${id}`, state: "open", findings: [], ...more });
const message = (more) => ({
  reset: false,
  program: "app",
  running: true,
  changed: [],
  removed: [],
  notices: [],
  ...more,
});
const ids = (pipelines) => pipelines.map(({ id }) => id);

it("keeps the newest pipeline first, and the findings until they change", () => {
  const findings = [{ kind: "locked" }];
  const first = withMessage(EMPTY_FEED, message({ reset: true, changed: [pipeline(1), pipeline(2)], findings }));
  const second = withMessage(
    first,
    message({ changed: [pipeline(3), pipeline(1, { state: "failed" })], removed: [{ id: 2 }] }),
  );
  expect(second.pipelines).toMatchObject([{ id: 3 }, { id: 1, state: "failed" }]);
  expect(second.findings).toBe(findings);
  expect(withMessage(second, message({ reset: true, changed: [pipeline(1)] }))).toMatchObject({
    pipelines: [{ id: 1 }],
    findings: [],
  });
});

it("follows a pipeline into those that it became part of", () => {
  const merged = message({ removed: [{ id: 2, into: 1 }, { id: 3, into: 2 }, { id: 4 }] });
  expect([3, 4, 5].map((id) => idAfter(merged, id))).toEqual([1, 4, 5]);
});

it("filters by every word", () => {
  const pipelines = [
    pipeline(1, { method: "POST", url: "/chat", status: 200 }),
    pipeline(2, { method: "POST", url: "/chat", status: 500, findings: [{ kind: "body-used", severity: "error" }] }),
    pipeline(3),
  ];
  expect(
    ["", "post /CHAT", "chat 200", "error", "stream3 open"].map((filter) => ids(matching(pipelines, filter))),
  ).toEqual([[1, 2, 3], [1, 2], [1], [2], [3]]);
});
