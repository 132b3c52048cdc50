const STREAMS = "https://streams.spec.whatwg.org/#";
const FETCH = "https://fetch.spec.whatwg.org/#";
const SERVICE_WORKERS = "https://w3c.github.io/ServiceWorker/#";

/** The parts of the standards that findings point to. */
export const LINKS = {
  unusableBody: `${FETCH}body-unusable`,
  body: `${FETCH}body-mixin`,
  extractBody: `${FETCH}concept-bodyinit-extract`,
  request: `${FETCH}dom-request`,
  nullBodyStatus: `${FETCH}null-body-status`,
  redirect: `${FETCH}http-redirect-fetch`,
  fetchApi: `${FETCH}fetch-api`,
  cachePut: `${SERVICE_WORKERS}cache-put`,
  cacheAddAll: `${SERVICE_WORKERS}cache-addAll`,
  streams: `${STREAMS}model`,
  locking: `${STREAMS}locking`,
  backpressure: `${STREAMS}pipe-chains`,
  tee: `${STREAMS}rs-tee`,
  cancel: `${STREAMS}rs-cancel`,
  getReader: `${STREAMS}rs-get-reader`,
  pipeTo: `${STREAMS}rs-pipe-to`,
  read: `${STREAMS}default-reader-read`,
  releaseLock: `${STREAMS}default-reader-release-lock`,
  byobRead: `${STREAMS}byob-reader-read`,
  enqueue: `${STREAMS}rs-default-controller-enqueue`,
  close: `${STREAMS}rs-default-controller-close`,
  error: `${STREAMS}rs-default-controller-error`,
  write: `${STREAMS}default-writer-write`,
  ready: `${STREAMS}default-writer-ready`,
  pull: `${STREAMS}dom-underlyingsource-pull`,
  decode: "https://encoding.spec.whatwg.org/#dom-textdecoder-decode",
  exceptions: "https://html.spec.whatwg.org/multipage/webappapis.html#runtime-script-errors",
} as const;
