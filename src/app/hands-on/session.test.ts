import { beforeEach, expect, test, vi } from "vitest";
import { runInTest } from "../../runtime/test-support/run";
import { createAppStore } from "../store";
import { Session } from "./session";

vi.mock("../../sandbox", () => ({ runInSandbox: ({ source, rules }) => runInTest(source, { rules }) }));

// There are no frames here, so the player stays where it is put.
beforeEach(() => {
  vi.stubGlobal("requestAnimationFrame", () => 0);
  vi.stubGlobal("cancelAnimationFrame", () => {});
});

function open(initial = {}) {
  const store = createAppStore(initial);
  const session = new Session(store);
  const app = () => store.getState();
  const named = (name) =>
    app().analysis.trace.nodes.findIndex((_, id) => app().analysis.replay.graph.variable(id) === name);
  const shown = (source) =>
    new Promise((resolve) =>
      store.subscribe((state) => state.ranSource === source && !state.running && resolve(state)),
    );
  return { session, app, named, shown, outcome: () => session.state.getState().outcome };
}

test("an action plays on from where the picture was, and selects what it made", async () => {
  const { session, app, named } = open();
  await session.add("fetch");
  app().seek(3);
  await session.perform(named("res"), ".clone()");
  expect(app().player.frame.from).toBe(3);
  expect(app()).toMatchObject({ playing: true, selection: { node: named("copy") }, ranSource: app().source });
});

test("quick clicks take turns, each with its own names", async () => {
  const { session, app, named } = open();
  await session.add("response");
  await Promise.all([1, 2, 3].map(() => session.perform(named("res"), ".clone()")));
  expect(app().source.match(/copy\d?/g)).toEqual(["copy", "copy2", "copy3"]);
});

test("each failure is explained by its finding, or else by its error", async () => {
  const { session, app, named, outcome } = open({ source: 'const res = new Response("x");' });
  await app().run();
  await session.perform(named("res"), ".json()");
  expect(outcome()).toMatchObject({ state: "failed", text: expect.stringMatching(/JSON/) });
  for (let time = 0; time < 2; time++) {
    await session.perform(named("res"), ".text()");
    expect(outcome()).toMatchObject({ state: "failed", finding: { kind: "body-used" } });
  }
  expect(app().panel).toBe("findings");
});

test("undo and redo run the version that they come to", async () => {
  const { session, app, named, shown } = open();
  await session.add("response");
  const first = app().source;
  await session.perform(named("res"), ".clone()");
  const second = app().source;
  await Promise.all([shown(first), session.undo()]);
  expect(named("copy")).toBe(-1);
  await Promise.all([shown(second), app().setSource(second)]);
  expect(named("copy")).toBeGreaterThan(0);
});

test("starting afresh can be undone, but not once another program is opened", async () => {
  const { session, app, shown } = open({ source: "new Response();" });
  await session.rewrite("");
  await Promise.all([shown("new Response();"), session.undo()]);
  app().openProgram({ source: "" });
  await session.undo();
  expect(app()).toMatchObject({ source: "", analysis: undefined });
});

test("an edited program is run before it is added to", async () => {
  const { session, app } = open({ source: "1;" });
  await app().run();
  app().setSource("const res = new Response();");
  await session.add("response");
  expect(app().source).toMatch(/^const res = new Response\(\);\nconst res2 = /);
});

test("an edit made meanwhile is not overwritten", async () => {
  const { session, app } = open();
  const adding = session.add("fetch");
  await Promise.resolve();
  app().setSource("typed;");
  await adding;
  expect(app().source).toMatch(/^typed;/);
});

test("nothing is added after an error, to a read-only program or to an opened trace", async () => {
  const broken = open({ source: "1;\nnull.x;" });
  await broken.session.add("fetch");
  expect(broken.app()).toMatchObject({ source: "1;\nnull.x;", notice: expect.stringContaining("an error at line 2") });

  const [locked, recorded] = [open({ readOnly: true }), open()];
  await recorded.app().loadTrace(await runInTest("new Response();"));
  for (const { session, app } of [locked, recorded]) {
    await session.add("fetch");
    expect(app().source).toBe("");
  }
});
