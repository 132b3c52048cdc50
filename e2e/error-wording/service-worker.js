const AsyncFunction = (async () => {}).constructor;

self.onactivate = (event) => event.waitUntil(self.clients.claim());

self.onfetch = async (event) => {
  const code = new URL(event.request.url).searchParams.get("code");
  if (!code) return;
  const error = await new AsyncFunction("event", code)(event).then(
    () => null,
    ({ name, message }) => `${name}: ${message}`,
  );
  (await self.clients.get(event.clientId)).postMessage(error);
};
