import { code, lineOf, list, msg, type Message } from "../../model/message";
import { excerpt, shortUrl } from "../../model/titles";
import { formatCount, formatNumber, formatTime } from "../../trace/format";
import { SCENARIO_DEFAULTS, type Scenario } from "../../trace/scenario";
import type { SentBody, SurveyedRun } from "../../trace/survey";
import { readable } from "./streams";

const LONGEST_WORD = 20;

/** What a scenario did in a run, as a clause: "the body of /a.txt (line 2) is cut after byte 13, inside `{{name}}`". */
export function tellScenario(scenario: Scenario, { trace, survey }: SurveyedRun, quotes: boolean): Message {
  const { name, body, after = SCENARIO_DEFAULTS.chunksBeforeLeaving, pause = SCENARIO_DEFAULTS.pause } = scenario;
  const sent =
    body === undefined ? (survey.bodies.length === 1 ? survey.bodies[0] : undefined) : survey.bodies[body - 1];
  const site = trace.sites[sent?.site ?? 0];
  const address = sent && msg`${excerpt(shortUrl(sent.url))}${site?.line > 0 && msg` (${lineOf(trace, site)})`}`;
  const subject = !sent ? msg`each body` : msg`the body of ${sent.sender !== "server" && "the request for "}${address}`;
  const stop =
    sent?.stoppedAfter === undefined
      ? "part-way"
      : sent.stoppedAfter === 0
        ? "before its first byte"
        : `after ${formatCount(sent.stoppedAfter, "byte")}`;
  const reader = trace.nodes.some(({ api }) => api === "clientRequest") ? "the client" : "the page";
  switch (name) {
    case "cut":
      return msg`${subject} ${sent ? tellEdits(sent, quotes) : "is cut otherwise"}`;
    case "tiny-chunks":
      return msg`${subject} comes a byte at a time`;
    case "random-cuts":
      return msg`${subject} is cut in other places`;
    case "one-chunk":
      return msg`${subject} comes in one chunk`;
    case "views":
      return msg`the chunks of ${subject} are views of a larger buffer, as in Node`;
    case "break":
      return msg`${subject} breaks off ${stop}`;
    case "quiet":
      return msg`${subject} goes quiet ${stop}`;
    case "server-error":
      return msg`the server answers ${address ?? "every request"} with a 500 and an error page`;
    case "slow-reader":
      return msg`${survey.visits > 0 ? reader : "the server"} takes ${formatTime(pause)} over each chunk`;
    case "leave":
      return msg`${reader} leaves ${after === 0 ? "before the first chunk" : `after ${formatCount(after, "chunk")}`}`;
  }
}

function tellEdits({ edits: { at, join }, aroundEdit }: SentBody, quotes: boolean): Message {
  const bytes = (places: number[]): Message =>
    msg`${places.length === 1 ? "byte" : "bytes"} ${list(places.map(formatNumber))}`;
  const inside = quotes && aroundEdit && at.length === 1 && whatIsCut(...aroundEdit);
  const cuts = at.length > 0 && msg`is cut after ${bytes(at)}${inside && msg`, inside ${inside}`}`;
  const joins = join.length > 0 && msg`has its chunks joined at ${bytes(join)}`;
  return cuts && joins ? msg`${joins} and ${cuts}` : cuts || joins || msg`comes sooner`;
}

/** The character, line break or word that lies across a cut. */
function whatIsCut(bytesBefore: string, bytesAfter: string): Message | undefined {
  const [lead] = /[\xc2-\xf4][\x80-\xbf]{0,2}$/.exec(bytesBefore) ?? [];
  const [rest] = /^[\x80-\xbf]{1,3}/.exec(bytesAfter) ?? [];
  const [before, after] = [bytesBefore, bytesAfter].map((bytes) => readable("bytes", bytes));
  const [left = ""] = /[\r\n]$/.exec(before) ?? /<?[^\s<>",]*$/.exec(before) ?? [];
  const pattern = /[\r\n]/.test(left) ? /^[\r\n]/ : left.startsWith("<") ? /^[^\s<>",]*>?/ : /^[^\s<>",]*/;
  const [right = ""] = pattern.exec(after) ?? [];
  const whole =
    lead && rest
      ? readable("bytes", lead + rest)
      : left && right && left.slice(-LONGEST_WORD) + right.slice(0, LONGEST_WORD);
  const shown = whole.replaceAll("\n", "\\n").replaceAll("\r", "\\r");
  return shown && !/[\p{Cc}\ufffd]/u.test(shown) ? code(shown) : undefined;
}
