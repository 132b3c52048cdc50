import { expect, test, vi } from "vitest";
import { load } from "../app/load";

vi.mock(import("../app/greeting"), () => ({ greeting: () => "mocked" }));

test("reads once", async () => {
  vi.useFakeTimers();
  expect(await new Response("a").text()).toMatchInlineSnapshot(`"a"`);
  vi.useRealTimers();
});

test("reads twice", async () => {
  expect(await load()).toEqual({ text: "mocked", again: undefined });
});

test("expects a refusal", async () => {
  const response = new Response("a");
  await response.text();
  // streamscope-ignore body-used
  await expect(response.text()).rejects.toThrow(TypeError);
});
