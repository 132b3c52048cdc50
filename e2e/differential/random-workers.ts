import fc from "fast-check";

/** What a listener may give to respondWith(). `slow()` waits for three units of time. */
const ANSWERS = {
  text: `text("hello")`,
  missing: `text("not here", 404)`,
  slow: `slow().then(() => text("late"))`,
  stream: `text(stream(at))`,
  slowlyStream: `slow().then(() => text(stream(at)))`,
  failingStream: `text(stream(at, (out) => out.error(new RangeError())))`,
  stringChunk: `text(stream(at, (out) => out.enqueue("not bytes")))`,
  network: `fetch(event.request)`,
  networkByClone: `fetch(event.request.clone())`,
  echo: `event.request.text().then(text)`,
  clone: `fetch(BASE + "data").then((response) => (watch(at + " clone", response.clone().text()), response))`,
  cached: `caches.open(BASE).then((cache) => cache.add(BASE + "data").then(() => cache.match(BASE + "data")))`,
  used: `fetch(BASE + "data").then((response) => response.text().then(() => response))`,
  locked: `fetch(BASE + "data").then((response) => (response.body.getReader(), response))`,
  networkError: `Response.error()`,
  nothing: `undefined`,
  rejection: `Promise.reject(new RangeError())`,
  redirect: `Response.redirect(BASE + "final", 303)`,
  redirected: `fetch(BASE + "moved")`,
  opaqueRedirect: `fetch(BASE + "moved", { redirect: "manual" })`,
};

const ACTIONS = {
  preventDefault: `event.preventDefault()`,
  stop: `event.stopImmediatePropagation()`,
  read: `watch(at + " read", event.request.text())`,
  clone: `watch(at + " read of a clone", event.request.clone().text())`,
  handled: `watch(at + " handled", event.handled)`,
  signal: `event.request.signal.addEventListener("abort", () => note(at + " signal aborts"))`,
  wait: `event.waitUntil(slow().then(() => attempt(at + " waits again", () => event.waitUntil(0))))`,
  waitAndReject: `event.waitUntil(Promise.reject(new RangeError()))`,
  respondInMicrotask: `queueMicrotask(() => attempt(at + " in a microtask", () => event.respondWith(text("soon"))))`,
  respondInTask: `setTimeout(() => attempt(at + " in a task", () => event.respondWith(text("too late"))))`,
  ...Object.fromEntries(
    Object.entries(ANSWERS).map(([name, code]) => [`answer ${name}`, `event.respondWith(${code})`]),
  ),
};

const LIFECYCLE = {
  wait: `event.waitUntil(sleep(1).then(() => note(event.type + " has waited")))`,
  reject: `event.waitUntil(Promise.reject(new RangeError()))`,
  throw: `throw new RangeError()`,
};

export const REQUESTS = {
  get: {},
  post: { method: "POST", body: "sent" },
  head: { method: "HEAD" },
  manual: { redirect: "manual" },
  noRedirect: { redirect: "error" },
  navigation: { mode: "navigate" },
};

const oneOf = (table, test = () => true) => fc.constantFrom(...Object.keys(table).filter(test));
const isAnswer = (name) => name.startsWith("answer");
const lifecycle = fc.oneof(fc.constant([]), fc.constant([]), fc.array(oneOf(LIFECYCLE), { maxLength: 2 }));

const listener = fc.record({
  isProperty: fc.boolean(),
  actions: fc.array(
    fc.oneof(
      oneOf(ACTIONS, isAnswer),
      oneOf(ACTIONS, (name) => !isAnswer(name)),
    ),
    { maxLength: 3 },
  ),
  throws: fc.constantFrom(false, false, false, true),
});

const visit = fc
  .record({
    request: fc.constantFrom("get", "post", "post", "navigation", ...Object.keys(REQUESTS)),
    isMoved: fc.constantFrom(false, false, false, true),
    // It aborts after one unit of time, which is before a slow answer and during a stream's body.
    page: fc.constantFrom("reads", "reads", "leaves", "aborts"),
  })
  .map((visit) => (visit.request === "navigation" ? { ...visit, page: "reads" } : visit));

export const randomWorker = fc.record({
  install: lifecycle,
  activate: lifecycle,
  listeners: fc.array(listener, { minLength: 1, maxLength: 3 }),
  visits: fc.array(visit, { minLength: 2, maxLength: 3 }),
});

export function visitName({ isMoved }, index: number): string {
  return `visit${index}${isMoved ? "-moved" : ""}`;
}

/** The worker's script. Whoever runs it supplies `note()`, `BASE`, and `UNIT` in milliseconds. */
export function workerSource({ install, activate, listeners }): string {
  const lifecycleListeners = Object.entries({ install, activate }).flatMap(([type, steps]) =>
    steps.map((step) => `addEventListener("${type}", (event) => { note("${type}: ${step}"); ${LIFECYCLE[step]}; });`),
  );
  const fetchListeners = listeners.map(({ isProperty, actions, throws }, index) => {
    const body = `(event) => {
      const where = nameOf(event) + ": listener ${index}";
      note(where + " is call " + ++event.calls + ", and finds bodyUsed " + event.request.bodyUsed);
      ${actions.map((name, step) => `attempt(where + ".${step} ${name}", (at) => ${ACTIONS[name]});`).join("\n")}
      ${throws ? "throw new RangeError();" : ""}
    }`;
    return isProperty ? `self.onfetch = ${body};` : `addEventListener("fetch", ${body});`;
  });
  return `
    const sleep = (units) => new Promise((wake) => setTimeout(wake, units * UNIT));
    const slow = () => sleep(3);
    const nameOf = (event) => event.request.url.split("/").pop();
    const text = (body, status = 200) => new Response(body, { status, headers: { "content-type": "text/plain" } });
    const watch = (what, promise) =>
      promise.then((value) => note(what + " gives " + value), (error) => note(what + " rejects " + error.name));
    const attempt = (at, act) => { try { act(at); } catch (error) { note(at + " throws " + error.name); } };
    const stream = (at, end = (out) => out.close()) => {
      let timer;
      return new ReadableStream({
        start(out) {
          out.enqueue(new Uint8Array(2000).fill(65));
          timer = setTimeout(() => end(out), 3 * UNIT);
        },
        cancel() { clearTimeout(timer); note(at + " is cancelled"); },
      });
    };
    ${lifecycleListeners.join("\n")}
    addEventListener("fetch", (event) => {
      const { method, mode, redirect } = event.request;
      if (nameOf(event) !== "client") note([nameOf(event) + ": event", method, mode, redirect].join(" "));
      if (!nameOf(event).startsWith("visit")) event.stopImmediatePropagation();
      event.calls = 0;
    });
    ${fetchListeners.join("\n")}`;
}
