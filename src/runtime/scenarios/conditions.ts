import { hasNoBody } from "../../engine/fetch/empty-body";
import type { WireRequest } from "../../engine/fetch/network";
import type { Role } from "../../engine/fetch/page";
import { onlyCuts, SCENARIO_DEFAULTS, type Scenario } from "../../trace/scenario";
import { MOST_SURVEYED_BODIES, type SentBody, type Survey } from "../../trace/survey";
import type { Address, Conditions } from "../conditions";
import { byteCount, joinChunks, type Reply, type Transmission } from "../network/reply";
import { replyFrom } from "../network/routes";
import type { Reading } from "../visits/reading";
import { byteString } from "./contents";
import { asView, Cutter, MOST_CUTS_IN_A_BODY } from "./cutting";
import { arrivingChunks, endsOf, middleOf, recut, stopped } from "./transmissions";

const BYTES_AROUND_EDIT = 40;

const ERROR_PAGE = [
  "<!doctype html>\n<html><head><title>500 Internal Server Error</title></head>\n",
  "<body><h1>Internal Server Error</h1></body></html>\n",
];

/** Makes the world follow a scenario, if there is one, and notes in the survey what there was to act on. */
export class ScenarioConditions implements Conditions {
  readonly #scenario?: Scenario;
  readonly #cutter?: Cutter;
  readonly #survey: Survey;
  #bodies = 0;

  constructor(scenario: Scenario | undefined, survey: Survey) {
    this.#scenario = scenario;
    this.#cutter = scenario && onlyCuts(scenario) ? new Cutter(scenario) : undefined;
    this.#survey = survey;
  }

  reply(reply: Reply, { method, url, site }: WireRequest): Reply {
    const { status, latency } = reply;
    const length = hasNoBody(method, status) ? 0 : byteCount(arrivingChunks(reply));
    const sent = this.#note({ sender: "server", url, site, status, length, chunks: reply.chunks.length });
    if (this.#scenario?.name !== "server-error") return this.#changed(reply, sent);
    if (!this.#isChosen() || status >= 400) return reply;
    return replyFrom({ status: 500, headers: { "content-type": "text/html" }, chunks: ERROR_PAGE, latency });
  }

  requestBody(body: Transmission, { url }: Address, sender: Role): Transmission {
    const sent = this.#note({
      sender,
      url,
      site: 0,
      status: 0,
      length: byteCount(body.chunks),
      chunks: body.chunks.length,
    });
    // No connection lies between a page and its service worker.
    return sender === "page" && !this.#cutter ? body : this.#changed(body, sent);
  }

  reading(reading: Reading): Reading {
    this.#survey.visits++;
    const {
      name,
      after = SCENARIO_DEFAULTS.chunksBeforeLeaving,
      pause = SCENARIO_DEFAULTS.pause,
    } = this.#scenario ?? {};
    const { leaveAfter = Infinity, endless } = reading;
    if (name === "leave") return { ...reading, leaveAfter: Math.min(leaveAfter, after) };
    // A reader must not take a body to be endless only because it has more chunks, or is read more slowly.
    if (name === "slow-reader") {
      return { ...reading, pause, endless: endless && { ...endless, time: endless.time + pause * endless.chunks } };
    }
    if (this.#cutter && endless)
      return { ...reading, endless: { ...endless, chunks: endless.chunks + MOST_CUTS_IN_A_BODY } };
    return reading;
  }

  uploadDelay(usual: number): number {
    this.#survey.uploads++;
    const { name, pause = SCENARIO_DEFAULTS.pause } = this.#scenario ?? {};
    return name === "slow-reader" ? usual + pause : usual;
  }

  #note(facts: Omit<SentBody, "edits">): SentBody {
    const sent = { ...facts, edits: { at: [], join: [], hurry: [] } };
    if (++this.#bodies <= MOST_SURVEYED_BODIES) this.#survey.bodies.push(sent);
    return sent;
  }

  /** Whether the scenario is to act on the latest body. */
  #isChosen(): boolean {
    return (this.#scenario?.body ?? this.#bodies) === this.#bodies;
  }

  #changed<Body extends Transmission>(body: Body, sent: SentBody): Body {
    if (!this.#scenario || !this.#isChosen() || sent.length === 0) return body;
    const { name, after } = this.#scenario;
    const chunks = arrivingChunks(body);
    if (name === "break" || name === "quiet") {
      sent.stoppedAfter = Math.min(after ?? middleOf(chunks), sent.length - 1);
      return stopped(body, sent.stoppedAfter, name);
    }
    if (name === "views") return { ...body, copy: asView };
    if (!this.#cutter) return body;
    const bytes = joinChunks(chunks);
    sent.edits = this.#cutter.editsFor(bytes, endsOf(chunks));
    const place = sent.edits.at.at(0) ?? sent.edits.join.at(0);
    if (place !== undefined) {
      const before = bytes.subarray(Math.max(0, place - BYTES_AROUND_EDIT), place);
      sent.aroundEdit = [byteString(before), byteString(bytes.subarray(place, place + BYTES_AROUND_EDIT))];
    }
    return recut(body, sent.edits);
  }
}
