import { apiWords, FETCH_CALLS, isOneOf } from "../../../trace/apis";
import { detailAt, type RefusalReason } from "../../../trace/details";
import { NEVER } from "../../../trace/state";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { aboutRefusal, refusals, type Refusal } from "../refusals";

interface Advice {
  title: string;
  fix: string;
  link: string;
  /** True if the fault lies in an object that an earlier line made. */
  blamesMaker?: boolean;
}

const ADVICE: Partial<Record<RefusalReason, Advice>> = {
  "body-not-allowed": {
    title: "A GET or HEAD request cannot have a body",
    fix: 'Use a method that allows one, such as method: "POST", or leave the body out',
    link: LINKS.request,
  },
  "status-has-no-body": {
    title: "This status cannot have a body",
    fix: "Pass null as the body when the status is 204, 205 or 304",
    link: LINKS.nullBodyStatus,
  },
  "missing-duplex": {
    title: "A stream as a request's body needs duplex",
    fix: 'Add duplex: "half" beside the body; it is the only value allowed',
    link: LINKS.request,
  },
  "cannot-resend": {
    title: "A streamed body cannot be sent again",
    fix: "Send it to the final URL with its credentials, or give the body as a string, bytes or a Blob, which fetch can send again",
    link: LINKS.redirect,
  },
  "not-byte-stream": {
    title: "A BYOB reader needs a byte stream",
    fix: 'Give the source type: "bytes", or call getReader() with no mode',
    link: LINKS.getReader,
    blamesMaker: true,
  },
  "cache-method": {
    title: "A cache stores only GET requests",
    fix: 'Only GET is allowed: check request.method === "GET" first, or store the response under a plain URL',
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "cache-scheme": {
    title: "A cache stores only http: and https: URLs",
    fix: "Check the URL's protocol first, or store the response under an https: URL",
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "cache-partial": {
    title: "A cache does not store a partial response",
    fix: "Any status but 206 is allowed: fetch the whole resource, with no Range header, or skip the cache for a 206",
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "cache-vary": {
    title: "A cache does not store a response with Vary: *",
    fix: "Vary may name headers, but not *: skip this response, or store a copy whose Vary names what it depends on",
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "no-body": {
    title: "There is no body to read",
    fix: "Check that body is not null first",
    link: LINKS.body,
  },
  "cache-status": {
    title: "add() and addAll() need every response to be OK",
    fix: "Only statuses from 200 to 299 are allowed, and nothing is stored otherwise: mend the URL, or use fetch() and put()",
    link: LINKS.cacheAddAll,
  },
};

export function* findRefusedArguments(evidence: Evidence): Generator<Draft> {
  for (const refusal of refusals(evidence, [...(Object.keys(ADVICE) as RefusalReason[]), "argument"])) {
    const { title, fix, link, blamesMaker } = ADVICE[refusal.reason] ?? generalAdvice(refusal);
    const { node, operation } = refusal;
    const blamed = blamesMaker && node !== 0 && evidence.info(node).kind !== "cache" ? evidence.created(node) : NEVER;
    const error = detailAt(evidence.trace, refusal.error, "error")?.message ?? "";
    const made = evidence.cause(blamed)
      ? ` ${evidence.name(node)} comes from ${apiWords(evidence.info(node).api)}${evidence.on(blamed)}`
      : "";
    yield {
      ...aboutRefusal(evidence, refusal, blamed),
      kind: "refused-argument",
      title,
      message: `${apiWords(operation)} is refused: ${error.replace(`${apiWords(operation)}: `, "")}${made.replace(/^ the /, " The ")}`,
      fix,
      link,
    };
  }
}

function generalAdvice({ operation }: Refusal): Advice {
  const ofFetch = isOneOf(operation, FETCH_CALLS);
  return {
    title: `${apiWords(operation)} refuses its argument`,
    fix: "Change the call so that it asks only for what is allowed",
    link: ofFetch ? LINKS.fetchApi : LINKS.streams,
  };
}
