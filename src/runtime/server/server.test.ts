import { describe, expect, test } from "vitest";
import { consoleLines } from "../../trace/read";
import { outputOf, runInTest } from "../test-support/run";

const LOG = `(request) => { console.log(request.method, request.url.replace("https://app.example", "")); return new Response("ok"); }`;
const TICKS = `new Response(new ReadableStream({
  async pull(controller) { await new Promise((wake) => setTimeout(wake, 1000)); controller.enqueue(Uint8Array.of(1)); },
  cancel: () => console.log("cancelled at", performance.now()),
}))`;

describe("a handler that nothing calls is visited", () => {
  test.each([
    [`export default { fetch: ${LOG} };`, ["GET /"]],
    [`export const GET = ${LOG}, DELETE = ${LOG};`, ["GET /", "DELETE /"]],
    [`const handler = ${LOG}; export { handler as PUT };`, ["PUT /"]],
    [`Deno.serve(${LOG});`, ["GET /"]],
    [`await Deno.serve({ port: 80 }, ${LOG}).finished;`, ["GET /"]],
    [`Bun.serve({ fetch: ${LOG} });`, ["GET /"]],
    [`Bun.serve({ routes: { "/a/:id": ${LOG}, "/b": { POST: ${LOG} } } });`, ["GET /a/1", "POST /b"]],
    [
      `const log = ${LOG};
      Deno.serve((request) => {
        const { pathname } = new URL(request.url);
        if (pathname === "/list") return log(request);
        if (pathname === "/add" && request.method === "POST") return log(request);
      });`,
      ["GET /list", "POST /add"],
    ],
  ])("%s", async (source, expected) => expect(await outputOf(source)).toEqual(expected));

  test("but not if the program calls it", async () => {
    const output = await outputOf(`export const GET = ${LOG}; await GET(new Request("/mine"));`);
    expect(output).toEqual(["GET /mine"]);
  });
});

test("a route gets the parameters that it takes, and a list for one that it joins", async () => {
  const output = await outputOf(`export async function GET(request, { params }) {
    const { team, path } = await params;
    console.log(team, path.join("/"), (await params).userId);
    return new Response();
  }`);
  expect(output).toEqual(["rivers rivers/nile 1"]);
});

test.each([
  ["const { prompt, stream } = await request.json(); console.log(typeof prompt, stream);", "string true"],
  ['console.log((await request.formData()).get("file").name);', "notes.txt"],
  ["console.log((await request.text()).split('\\n').length);", "7"],
])("a POST has a body that suits `%s`", async (code, line) => {
  expect(await outputOf(`export async function POST(request) { ${code} return new Response(); }`)).toEqual([line]);
});

test("the client leaves an endless body, which cancels it and aborts the request's signal", async () => {
  const trace = await runInTest(`export function GET({ signal }) {
    signal.onabort = () => console.log("aborted");
    return ${TICKS};
  }`);
  expect(consoleLines(trace).map(({ text }) => text)).toEqual(["aborted", "cancelled at 5000"]);
  expect(trace.end.kind).toBe("finished");
});

test("sim.visit() reaches the handlers, can leave, and takes the place of the automatic visit", async () => {
  const output = await outputOf(`export const GET = () => ${TICKS};
    console.log(await sim.visit("/", { leaveAfter: 2 }), await sim.visit("/", { method: "POST" }));`);
  expect(output).toEqual(["cancelled at 2000", "{ status: 200, bytes: 2, left: true } { status: 405, bytes: 0 }"]);
});

test("the client waits for ctx.waitUntil(), and env is an object", async () => {
  const output = await outputOf(`export default { fetch(request, env, ctx) {
    ctx.waitUntil(new Promise((wake) => setTimeout(wake, 50)).then(() => console.log(env, performance.now())));
    return new Response();
  } };`);
  expect(output).toEqual(["{} 50"]);
});

test("a handler that throws answers 500, the server goes on, and the run ends as an error", async () => {
  const trace =
    await runInTest(`Deno.serve(({ url }) => { if (url.endsWith("bad")) throw new Error("no"); return new Response(); });
    console.log((await sim.visit("/bad")).status, (await sim.visit("/good")).status);`);
  expect(consoleLines(trace).at(-1).text).toBe("500 200");
  expect(trace.end).toMatchObject({ kind: "error", message: expect.stringContaining("no") });
});

test("a program can fetch from the server that it has started", async () => {
  const output = await outputOf(`const server = Bun.serve({ fetch: (request) => new Response(request.body) });
    console.log(await (await fetch(server.url, { method: "POST", body: "echo" })).text());`);
  expect(output).toEqual(["echo"]);
});

test("Deno and Bun exist only for a program that serves with them", async () => {
  expect(await outputOf("console.log(typeof Deno, typeof Bun);")).toEqual(["undefined undefined"]);
});
