// Headers tell the truth about their body: its length, its encoding, and a form's boundary.
import { code, msg, type Message, type MessagePiece } from "../../../model/message";
import { formatCount } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import { closingOf } from "../endings";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import {
  consumersOf,
  downloadsBehind,
  downstreamOf,
  firstBytesOf,
  headerOf,
  httpOf,
  takesEachChunk,
  upstreamOf,
} from "../routes";

interface Untruth extends Pick<Draft, "severity" | "fix" | "link" | "error"> {
  header: string;
  says: MessagePiece[];
  /** True if leaving the header out is what fixes it. */
  isStale: boolean;
}

export function* findWrongHeaders(evidence: Evidence): Generator<Draft> {
  for (const response of evidence.nodesOfKind("response")) {
    const [body] = evidence.replay.graph.bodiesOf(response);
    const http = httpOf(evidence, response);
    const { api } = evidence.info(response);
    if (
      !body ||
      !(api === "new Response" || api === "Response.json" || (api === "fetch" && isServed(evidence, response)))
    )
      continue;
    const untruth = wrongEncoding(evidence, response, body) ?? wrongLength(evidence, response, body);
    if (!untruth) continue;
    const { header, isStale, ...rest } = untruth;
    const made = evidence.created(response);
    const staleLength = headerOf(http, "content-length") === undefined ? [] : ["Content-Length"];
    yield {
      ...rest,
      kind: "wrong-header",
      title: msg`${code(header)} does not match the body`,
      repairs: isStale
        ? [{ edit: "delete-headers", headers: [...new Set([header, ...staleLength])], at: evidence.site(made) }]
        : undefined,
      effect: evidence.moment(made),
      cause: http?.headersSite ? evidence.moment(made, http.headersSite) : undefined,
      nodes: [response],
      root: made,
    };
  }
  for (const { index, node, text } of evidence.hazards("form-boundary")) {
    yield {
      kind: "wrong-header",
      severity: "warning",
      title: msg`${code("Content-Type")} lacks the form's boundary`,
      says: [
        msg`${code("Content-Type")} is set to "${text}", which does not have the boundary of this ${code("FormData")}`,
        "So the receiver cannot tell the fields apart",
      ],
      fix: msg`Leave ${code("Content-Type")} out. It is then set for you, with the boundary`,
      repairs: [{ edit: "delete-headers", headers: ["Content-Type"], at: evidence.site(index) }],
      link: LINKS.extractBody,
      effect: evidence.moment(index),
      nodes: node ? [node] : [],
      root: index,
    };
  }
}

/** Whether a server gives this very response to its client. */
function isServed(evidence: Evidence, response: NodeId): boolean {
  const { body } = evidence.replay.state(response);
  return (
    evidence.bodyOwnerOf(body) === response &&
    evidence.info(evidence.replay.state(body).holder).api === "serverResponse"
  );
}

function wrongEncoding(evidence: Evidence, response: NodeId, body: NodeId): Untruth | undefined {
  const http = httpOf(evidence, response);
  const coding = headerOf(http, "content-encoding");
  const packer = upstreamOf(evidence, body).find((node) => evidence.info(node).codec?.endsWith("ompressionStream"));
  const isPacked = packer !== undefined && evidence.info(packer).codec === "CompressionStream";
  const common = { header: "Content-Encoding", link: LINKS.contentCodings };
  const name = evidence.words.name(response);
  if (!coding || coding === "identity") {
    const isText = /^text\/|[/+](json|xml|javascript)/.test(headerOf(http, "content-type") ?? "");
    if (!isPacked || !isText || !isServed(evidence, response)) return undefined;
    const says = [
      msg`The body of ${name} is compressed, but it has no ${code("Content-Encoding")}`,
      "So the client takes the packed bytes for text",
    ];
    return {
      ...common,
      severity: "warning",
      isStale: false,
      says,
      fix: msg`Set ${code("Content-Encoding")} to the compressor's format`,
    };
  }
  const wasUnpacked = downloadsBehind(evidence, body).some((source) =>
    headerOf(httpOf(evidence, evidence.outputOf(source)), "content-encoding"),
  );
  if (isPacked && /^(gzip|deflate)$/.test(coding) && startsUnpacked(evidence, body, "gzip") === (coding === "gzip")) {
    const says = [
      msg`${name} says ${code(`Content-Encoding: ${coding}`)}, but its body is compressed in another format`,
      "So whatever believes the header cannot unpack it",
    ];
    const fix = msg`Use ${code(`new CompressionStream("${coding}")`)}`;
    return { ...common, severity: "warning", isStale: false, says, fix };
  }
  if (isPacked || !(startsUnpacked(evidence, body, coding) ?? (wasUnpacked || packer !== undefined))) return undefined;
  const unpacker = downstreamOf(evidence, body).find((node) => evidence.info(node).codec === "DecompressionStream");
  // Nothing acts on this header between a worker and its page or cache, nor does text() or json().
  const consumers = consumersOf(evidence, body);
  const isHeeded = (node: NodeId): boolean => evidence.info(node).api !== "visit" && takesEachChunk(evidence, node);
  const error = unpacker && evidence.replay.state(evidence.outputOf(unpacker)).reason;
  if (!unpacker && consumers.length > 0 && !consumers.some(isHeeded)) return undefined;
  const copied =
    evidence.info(response).api === "fetch"
      ? msg`Answer with a new ${code("Response")} that has a copy of the headers, without`
      : msg`Delete`;
  return {
    ...common,
    // Some runtimes put the header right when they are given the very response that they fetched.
    severity: evidence.info(response).api === "fetch" ? "note" : "warning",
    isStale: true,
    error: error || undefined,
    says: [
      msg`${name} says ${code(`Content-Encoding: ${coding}`)}, but its body is not packed`,
      wasUnpacked && msg`${code("fetch()")} unpacks a body and keeps the header`,
      "So whatever believes the header cannot unpack it",
    ],
    fix: msg`${copied} ${code("Content-Encoding")}${headerOf(http, "content-length") !== undefined && msg` and ${code("Content-Length")}`}`,
  };
}

/** Undefined if the trace does not have the first bytes, or the format has no mark of its own. */
function startsUnpacked(evidence: Evidence, body: NodeId, coding: string): boolean | undefined {
  const preview = firstBytesOf(evidence, body);
  return preview.length > 0 && /^(x-)?gzip$/i.test(coding) ? preview[0] !== 0x1f : undefined;
}

function wrongLength(evidence: Evidence, response: NodeId, body: NodeId): Untruth | undefined {
  const promised = Number(headerOf(httpOf(evidence, response), "content-length") ?? NaN);
  const { receivedBytes, receivedCharacters } = evidence.replay.state(body);
  const isWhole = closingOf(evidence, body) !== NEVER;
  const isWrong = isWhole ? receivedBytes !== promised : receivedBytes > promised;
  if (Number.isNaN(promised) || !isWrong || receivedCharacters > 0) return undefined;
  // A length that was true of the packed bytes is what fetch() itself gives, and only a server sends it on.
  if (
    headerOf(httpOf(evidence, response), "content-encoding") &&
    !upstreamOf(evidence, body).some((node) => evidence.info(node).codec)
  )
    return undefined;
  const producer = evidence.info(evidence.producerOf(body));
  const mayBeCut = receivedBytes < promised && producer.kind === "source" && producer.userDriven === true;
  const outcome: Message = msg`So a client ${receivedBytes < promised ? "waits for bytes that never come" : "cuts the body short"}`;
  return {
    header: "Content-Length",
    severity: "warning",
    isStale: !mayBeCut,
    says: [
      msg`${evidence.words.name(response)} says ${code(`Content-Length: ${promised}`)}, but its body has ${!isWhole && "at least "}${formatCount(receivedBytes, "byte")}`,
      outcome,
    ],
    fix: mayBeCut
      ? msg`If the body has been cut short, error its stream instead of closing it. Otherwise give the true length, or none`
      : msg`Delete ${code("Content-Length")}, or give the number of bytes that are really sent`,
    link: LINKS.contentLength,
  };
}

/** The program takes Content-Length for the size of a body that fetch() has unpacked, as a progress bar does. */
export function* findMisreadLengths(evidence: Evidence): Generator<Draft> {
  const aware = new Set(evidence.facts("encoding-read").map(({ node }) => node));
  for (const { index, node } of evidence.facts("length-read")) {
    const [body] = evidence.replay.graph.bodiesOf(node);
    const length = Number(headerOf(httpOf(evidence, node), "content-length") ?? NaN);
    const isCounted = (stage: NodeId): boolean => evidence.info(stage).userDriven === true;
    if (!body || aware.has(node) || !downstreamOf(evidence, body).some(isCounted)) continue;
    const { receivedBytes } = evidence.replay.state(body);
    if (!(receivedBytes > length)) continue;
    yield {
      kind: "wrong-header",
      severity: "warning",
      title: msg`${code("Content-Length")} counts the packed bytes`,
      says: [
        msg`${code("Content-Length")} is ${length}, but the body of ${evidence.words.name(node)} has ${formatCount(receivedBytes, "byte")}`,
        msg`The header counts the packed bytes, and ${code("fetch()")} gives the unpacked ones`,
      ],
      fix: msg`Treat the size as unknown when the response has a ${code("Content-Encoding")}`,
      link: LINKS.contentCodings,
      effect: evidence.moment(index),
      nodes: [node],
      root: index,
    };
  }
}
