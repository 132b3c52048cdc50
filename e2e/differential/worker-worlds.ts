import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { REQUESTS, visitName, workerSource } from "./random-workers";

// The same worker, server and page, once in the simulated world and once in Chromium. Both give a sorted list of notes.

/** How many units of time the page waits after each visit. The slowest answer is over by then. */
const REST = 8;

function answer(method: string, name: string, body: string) {
  const note = name.startsWith("visit") ? `${name}: the server gets ${method} ${body}` : undefined;
  const headers = { "content-type": "text/plain", "cache-control": "no-store" };
  if (name.endsWith("moved")) return { note, status: 302, headers: { ...headers, location: "final" }, body: "" };
  return { note, status: 200, headers, body: `${name} from the network` };
}

const visitsOf = ({ visits }) =>
  visits.map((visit, index) => ({ name: visitName(visit, index), init: REQUESTS[visit.request], page: visit.page }));

export function simulatedProgram(worker): string {
  return `const [BASE, UNIT, notes] = ["https://app.example/scope/", 100, []];
    const note = (text) => notes.push(text);
    sim.route("*", ({ method, url, body }) => {
      const { note, ...reply } = (${answer})(method, url.split("/").pop(), body);
      if (note) notes.push(note);
      return { ...reply, latency: 0, delay: 0 };
    });
    ${workerSource(worker)}
    await sim.visit(BASE + "client");
    for (const { name, init, page } of ${JSON.stringify(visitsOf(worker))}) {
      const options = { leaves: { leaveAfter: 1 }, aborts: { signal: abortLater() } }[page];
      const outcome = await sim.visit(BASE + name, { ...init, ...options }).then(
        ({ status, bytes }) => status + " with " + bytes + " bytes",
        (error) => error.name,
      );
      note(name + ": the page gets " + outcome);
      await sleep(${REST});
    }
    console.log(JSON.stringify(notes.sort()));
    function abortLater() {
      const controller = new AbortController();
      sleep(1).then(() => controller.abort());
      return controller.signal;
    }`;
}

/** A server on loopback, with a scope for each run of a worker. */
export async function startWorkerHost() {
  const scopes = [];
  const server = createServer(async (request, response) => {
    const [, id, name] = request.url.split("/");
    const scope = scopes[id];
    if (!scope || name === "client") return response.writeHead(200, { "content-type": "text/html" }).end("<body>");
    if (name === "worker.js") return response.writeHead(200, { "content-type": "text/javascript" }).end(scope.script);
    const { note, status, headers, body } = answer(request.method, name, await text(request));
    if (note) scope.notes.push(note);
    response.writeHead(status, headers).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/`;
  return {
    url,
    async run(page, worker, unit: number): Promise<string[]> {
      const base = `${url}${scopes.length}/`;
      const script = `const [BASE, UNIT, channel] = ["${base}", ${unit}, new BroadcastChannel("${base}")];
        const note = (text) => channel.postMessage(text);
        ${workerSource(worker)}`;
      const scope = { script, notes: [] };
      scopes.push(scope);
      const notes = await page.evaluate(visitInBrowser, { base, unit, rest: REST, visits: visitsOf(worker) });
      return [...notes, ...scope.notes].sort();
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

async function visitInBrowser({ base, unit, rest, visits }) {
  const notes = [];
  const channel = new BroadcastChannel(base);
  channel.onmessage = ({ data }) => notes.push(data);
  const sleep = (units) => new Promise((wake) => setTimeout(wake, units * unit));
  const frames = [];
  const navigate = (url) =>
    new Promise((loaded) => {
      const frame = Object.assign(document.createElement("iframe"), { src: url, onload: () => loaded(frame) });
      frames.push(document.body.appendChild(frame));
    });

  const registration = await navigator.serviceWorker.register(`${base}worker.js`);
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  while (worker && !["activated", "redundant"].includes(worker.state)) {
    await new Promise((changed) => (worker.onstatechange = changed));
  }
  const client = (await navigate(`${base}client`)).contentWindow;

  async function load(url) {
    const frame = await navigate(url);
    if (!frame.contentDocument) throw new TypeError("The frame shows an error page.");
    const [{ responseStatus }] = frame.contentWindow.performance.getEntriesByType("navigation");
    return `${responseStatus} with ${frame.contentDocument.body.textContent.length} bytes`;
  }

  async function request(url, init, page) {
    const controller = new client.AbortController();
    if (page === "aborts") sleep(1).then(() => controller.abort());
    const { status, body } = await client.fetch(url, { ...init, signal: controller.signal });
    let bytes = 0;
    for await (const chunk of body ?? []) {
      bytes += chunk.length;
      if (page === "leaves") break;
    }
    return `${status} with ${bytes} bytes`;
  }

  for (const { name, init, page } of visits) {
    const outcome = init.mode === "navigate" ? load(base + name) : request(base + name, init, page);
    const settled = Promise.race([outcome.catch((error) => error.name), sleep(10 * rest).then(() => "nothing")]);
    notes.push(`${name}: the page gets ${await settled}`);
    await sleep(rest);
  }
  for (const frame of frames) frame.remove();
  channel.close();
  await registration.unregister();
  return notes;
}
