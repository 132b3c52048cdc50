/** The text that the simulated server has to offer. It is ASCII, so a chunk boundary never cuts a character. */

export const RIVERS = [
  { id: 1, name: "Nile", continent: "Africa", km: 6650 },
  { id: 2, name: "Amazon", continent: "South America", km: 6400 },
  { id: 3, name: "Yangtze", continent: "Asia", km: 6300 },
  { id: 4, name: "Mississippi", continent: "North America", km: 3770 },
  { id: 5, name: "Danube", continent: "Europe", km: 2850 },
  { id: 6, name: "Murray", continent: "Australia", km: 2510 },
];

const lines = (...all: string[]): string => all.map((line) => `${line}\n`).join("");

export const TEXT = lines(
  "A stream begins at its source.",
  "Chunks wait in a queue until someone reads them.",
  "A reader locks the stream while it works.",
  "A tee makes two streams out of one.",
  "A slow sink holds the whole pipe back.",
  "What has been read cannot be read again.",
);

export const HTML = lines(
  "<!doctype html>",
  '<html lang="en">',
  '<head><meta charset="utf-8"><title>Long rivers</title></head>',
  "<body>",
  "<h1>Long rivers</h1>",
  "<ul>",
  ...RIVERS.map(({ name, km }) => `  <li>${name}, ${km} km</li>`),
  "</ul>",
  "</body>",
  "</html>",
);

export const CSS = lines(
  "body { margin: 2rem auto; max-width: 40rem; font-family: sans-serif; }",
  "h1 { color: steelblue; }",
  "li { line-height: 1.6; }",
);

export const SCRIPT = lines(
  'for (const item of document.querySelectorAll("li")) {',
  '  item.addEventListener("click", () => item.classList.toggle("chosen"));',
  "}",
);

export const CSV = lines(Object.keys(RIVERS[0]).join(), ...RIVERS.map((river) => Object.values(river).join()));

export const XML = lines(
  '<?xml version="1.0" encoding="UTF-8"?>',
  "<rivers>",
  ...RIVERS.map(({ name, km }) => `  <river km="${km}">${name}</river>`),
  "</rivers>",
);

export const SVG = lines(
  '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="80" viewBox="0 0 120 80">',
  '  <rect width="120" height="80" rx="8" fill="#2c3480"/>',
  '  <circle cx="84" cy="28" r="12" fill="#ffe2a0"/>',
  '  <path d="M8 58q13-14 26 0t26 0 26 0 26 0" fill="none" stroke="#8fd0ff" stroke-width="5"/>',
  "</svg>",
);

export const JSON_LINES = RIVERS.map((river) => `${JSON.stringify(river)}\n`);

const WORDS = ["Streams", " arrive", " one", " chunk", " at a", " time."];

export const SERVER_EVENTS = WORDS.map((text, index) => `id: ${index + 1}\ndata: ${JSON.stringify({ text })}\n\n`);

/** In the shape that most chat APIs share. */
export const CHAT_EVENTS = [
  ...WORDS.map((content) => JSON.stringify({ choices: [{ index: 0, delta: { content } }] })),
  "[DONE]",
].map((data) => `data: ${data}\n\n`);
