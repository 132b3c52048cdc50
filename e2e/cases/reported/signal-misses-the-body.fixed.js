sim.route("/mcp", { headers: { "content-type": "text/event-stream" }, chunks: ["data: hello\n\n", "data: never\n\n"], delay: [10, Infinity] });

function adapter(url, { signal }) {
  const aborted = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  return Promise.race([fetch(url, { signal }), aborted]);
}

const connection = new AbortController();
const reader = (await adapter("/mcp", { signal: connection.signal })).body.getReader();
await reader.read();
reader.read().catch(() => {});
connection.abort();
console.log("closed");
