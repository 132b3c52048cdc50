import assert from "node:assert/strict";
import test from "node:test";

test("a body is read once", async () => {
  const response = new Response("a");
  await response.text();
  // streamscope-ignore body-used
  await assert.rejects(response.text(), TypeError);
});
