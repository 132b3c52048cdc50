const AsyncFunction = (async () => {}).constructor;

const describe = (error) => String(error).trim();

/** Makes each mistake that can be made here, and gives its error by id, or null if there was none. */
export async function makeMistakes(mistakes, server) {
  const errors = {};
  for (const [id, { code, needs, in: place }] of Object.entries(mistakes)) {
    if (needs && !(needs in globalThis)) continue;
    if (!place) errors[id] = await new AsyncFunction("server", code)(server).then(() => null, describe);
    else if (globalThis.navigator?.serviceWorker) errors[id] = await makeInServiceWorker(code);
  }
  return errors;
}

async function makeInServiceWorker(code) {
  const workers = navigator.serviceWorker;
  if (!workers.controller) {
    await new Promise((done) => {
      workers.oncontrollerchange = done;
      workers.register("/service-worker.js");
    });
  }
  const inWorker = new Promise((done) => (workers.onmessage = ({ data }) => done(data)));
  const inPage = await fetch(`/json?code=${encodeURIComponent(code)}`).then(() => null, describe);
  return (await inWorker) ?? inPage;
}
