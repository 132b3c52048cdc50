import type { StandIn } from "../../sandbox/native";

/** Backticks mark code. */
const STAND_INS: Record<StandIn, string> = {
  cache:
    "The browser's own Cache is out of the sandbox's reach. Both runs used Streamscope's, so what it stores, refuses and uses up was not checked.",
  "service-worker":
    "The sandbox cannot start a real service worker. The events, `respondWith()` and the visiting page were Streamscope's in both runs.",
  fetch:
    "`fetch()` was simulated in both runs. It takes and gives the browser's own Request and Response, but the chunks, their timing, aborts and network errors are Streamscope's.",
  "null-body":
    "A reply to HEAD, or one such as a 204, got no body from the simulation, as the standard says. A real `fetch()` may give an empty stream: try the rule `empty-not-null`.",
  resend: "The simulation handled a redirect or a 401, and decided whether a body could be sent again.",
  upload: "The simulation took a stream as an upload. A real browser may refuse one, as over HTTP/1.1.",
  "blob-stream":
    "`blob.stream()` gave the browser's own kind of stream, but Streamscope chose where to cut the chunks.",
};

/** Why each thing that this run used could not be compared. */
export function explainStandIns(used: string[]): string[] {
  return Object.entries(STAND_INS).flatMap(([name, text]) => (used.includes(name) ? [text] : []));
}

export interface Gap {
  /** As a person would write it: "response.textStream". */
  label: string;
  mentioned: boolean;
}

/** Puts names to what the browser lacks, and says which of them the program's text mentions. */
export function describeGaps(missing: string[], source: string): Gap[] {
  return missing.map((name) => {
    const has = (word: string): boolean => source.includes(word);
    if (name === "Transformer.cancel") {
      return {
        label: "a transformer's `cancel()`",
        mentioned: has("TransformStream") && /[^.]\bcancel\b/.test(source),
      };
    }
    if (name.endsWith("[Symbol.asyncIterator]")) {
      return { label: "`for await` over a stream", mentioned: has("for await") };
    }
    const [owner, member] = name.split(".prototype.");
    if (!member) return { label: `\`${name}\``, mentioned: has(name) };
    const instance = owner[0].toLowerCase() + owner.slice(1);
    // A response has the same members, so a request's count only where there is a request.
    const hasOwner = owner !== "Request" || /request/i.test(source);
    const members = Array.from(source.matchAll(/\.(\w+)/g), (match) => match[1]);
    return { label: `\`${instance}.${member}\``, mentioned: hasOwner && members.includes(member) };
  });
}

export function nameBrowser(userAgent: string): string {
  const known = [
    ["Firefox", /Firefox\/(\d+)/],
    ["Edge", /Edg\/(\d+)/],
    ["Chromium", /Chrome\/(\d+)/],
    ["Safari", /Version\/(\d+).*Safari/],
  ] as const;
  for (const [name, pattern] of known) {
    const version = pattern.exec(userAgent)?.[1];
    if (version) return `${name} ${version}`;
  }
  return "This browser";
}
