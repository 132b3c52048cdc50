import { code, msg, type Message, type MessagePiece } from "../../../model/message";
import { FETCH_CALLS, isOneOf } from "../../../trace/apis";
import type { RefusalReason } from "../../../trace/details";
import { NEVER } from "../../../trace/state";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { missBefore } from "../origins";
import { aboutRefusal, refusals, tellRefusal, type Refusal } from "../refusals";
import { apiName } from "../words";

const DUPLEX = 'duplex: "half"';

interface Rule {
  title: MessagePiece;
  fix?: Message;
  link: string;
  /** True if the fault lies in an object that an earlier line made. */
  blamesMaker?: boolean;
}

const RULES: Partial<Record<RefusalReason, Rule>> = {
  "body-not-allowed": {
    title: "A GET or HEAD request cannot have a body",
    fix: msg`Use a method that allows one, such as ${code('method: "POST"')}, or leave the body out`,
    link: LINKS.request,
  },
  "status-has-no-body": {
    title: "This status cannot have a body",
    fix: msg`Pass ${code("null")} as the body when the status is 204, 205 or 304`,
    link: LINKS.nullBodyStatus,
  },
  "missing-duplex": {
    title: "A stream as a request's body needs duplex",
    fix: msg`Add ${code(DUPLEX)} beside the body`,
    link: LINKS.request,
  },
  "cannot-resend": {
    title: "A streamed body cannot be sent again",
    fix: msg`Send it straight to the final URL, with its credentials. Or give the body as a string, bytes or a ${code("Blob")}`,
    link: LINKS.redirect,
  },
  "not-byte-stream": {
    title: "A BYOB reader needs a byte stream",
    fix: msg`Give the source ${code('type: "bytes"')}, or call ${code("getReader()")} with no mode`,
    link: LINKS.getReader,
    blamesMaker: true,
  },
  "cache-method": {
    title: "A cache stores only GET requests",
    fix: msg`Check ${code('request.method === "GET"')} first, or store the response under a plain URL`,
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "cache-scheme": {
    title: "A cache stores only http: and https: URLs",
    fix: msg`Check the URL's protocol first, or store the response under an https: URL`,
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "cache-partial": {
    title: "A cache does not store a partial response",
    fix: msg`Skip the cache for a 206, or fetch the whole resource with no ${code("Range")} header`,
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "cache-vary": {
    title: "A cache does not store a response with Vary: *",
    fix: msg`Skip this response, or store a copy whose ${code("Vary")} names the headers that it depends on`,
    link: LINKS.cachePut,
    blamesMaker: true,
  },
  "no-body": {
    title: "There is no body to read",
    fix: msg`Check first that ${code("body")} is not ${code("null")}`,
    link: LINKS.body,
  },
  "cache-status": {
    title: msg`${code("add()")} and ${code("addAll()")} need every response to be OK`,
    fix: msg`Nothing is stored unless every status is from 200 to 299, so correct that URL or leave it out`,
    link: LINKS.cacheAddAll,
  },
};

export function* findRefusedArguments(evidence: Evidence): Generator<Draft> {
  const { name, on } = evidence.words;
  for (const refusal of refusals(evidence, [...(Object.keys(RULES) as RefusalReason[]), "argument"])) {
    const { index, node, reason } = refusal;
    const { title, fix, link, blamesMaker } = RULES[reason] ?? generalRule(refusal);
    const blamed = blamesMaker && node !== 0 && evidence.info(node).kind !== "cache" ? evidence.created(node) : NEVER;
    const miss = reason === "argument" && refusal.operation === "cache.put" ? missBefore(evidence, index) : undefined;
    yield {
      ...aboutRefusal(evidence, refusal, blamed),
      kind: "refused-argument",
      title: msg`${title}`,
      says: [
        tellRefusal(evidence, refusal),
        ...(miss?.says ?? []),
        evidence.cause(blamed) && msg`${name(node)} comes from ${apiName(evidence.info(node).api)}${on(blamed)}`,
      ],
      fix,
      ...(miss && { cause: miss.cause, fix: miss.fix }),
      repairs:
        reason === "missing-duplex" ? [{ edit: "add-option", option: DUPLEX, at: evidence.site(index) }] : undefined,
      link,
    };
  }
}

/** The error's own message says what is allowed, and no other advice is sure. */
function generalRule({ operation }: Refusal): Rule {
  const link = isOneOf(operation, FETCH_CALLS) ? LINKS.fetchApi : LINKS.streams;
  return { title: msg`${apiName(operation)} refuses its argument`, link };
}
