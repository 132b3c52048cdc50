// Follows a bad value back to the line that made it.
import { code, msg, type MessagePiece } from "../../model/message";
import { BODY_CONSUMERS, isOneOf } from "../../trace/apis";
import { detailAt } from "../../trace/details";
import { EventType } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { DetailId, NodeId } from "../../trace/types";
import type { Evidence } from "./evidence";
import type { Advice, Moment } from "./finding";
import { downloadsBehind, headerOf, httpOf } from "./routes";

export interface Origin extends Advice {
  says: MessagePiece[];
  cause?: Moment;
}

/** The cache miss that is the last thing to have given the program a response, or none, before an event. */
export function missBefore(evidence: Evidence, event: number): Origin | undefined {
  const miss = evidence.facts("cache-miss").findLast(({ index }) => index < event);
  const response = evidence.nodesOfKind("response").findLast((node) => evidence.created(node) < event);
  if (!miss || miss.time !== evidence.event(event).time || (response && evidence.created(response) > miss.index))
    return undefined;
  const at = evidence.site(miss.index);
  const found = msg`${code("match()")}${evidence.words.on(at)} found nothing, and gave ${code("undefined")}`;
  const cause = evidence.cause(miss.index);
  if (at.resultUse !== "tested")
    return {
      says: [found],
      cause,
      fix: msg`Check its result before you use it, and on a miss fall back on something else, such as ${code("fetch()")}`,
    };
  return {
    says: [found, "It returns a promise, which always counts as true, so the fallback beside it never runs"],
    cause,
    fix: msg`Await it before you test it`,
    repairs: [{ edit: "await", at }],
  };
}

/** What lies behind an error that the language or a body's parser raised, where the trace shows that. */
export function originOfError(evidence: Evidence, error: DetailId, event: number): Origin | undefined {
  const detail = detailAt(evidence.trace, error, "error");
  if (!detail || detail.thrown) return undefined;
  const parser = evidence.nodesOfKind("reader").findLast((reader) => {
    const { api, site } = evidence.info(reader);
    return (
      isOneOf(api, BODY_CONSUMERS) && site === detail.site && evidence.replay.state(reader, event).status === "done"
    );
  });
  if (parser) return unparsedBody(evidence, parser);
  const miss =
    detail.name === "TypeError" && evidence.eventsWithError(error).every((index) => index >= event)
      ? missBefore(evidence, event)
      : undefined;
  // Any mistake can follow a miss, so it is blamed only for the error on its own line or on the next.
  const distance = evidence.trace.sites[detail.site].line - (miss?.cause?.site.line ?? NaN);
  return distance === 0 || distance === 1 ? miss : undefined;
}

function unparsedBody(evidence: Evidence, parser: NodeId): Origin | undefined {
  const [source] = downloadsBehind(evidence, parser);
  if (!source || evidence.info(parser).api !== "json") return undefined;
  const http = httpOf(evidence, evidence.outputOf(source));
  const [status, type] = [http?.status ?? 0, headerOf(http, "content-type")?.split(";")[0]];
  const answered = msg`The server's answer to the ${code("fetch()")}${evidence.words.on(evidence.created(source))}`;
  if (status >= 400)
    return {
      says: [msg`${answered} has the status ${status}`],
      fix: msg`Check ${code("response.ok")} before you parse the body`,
    };
  if (evidence.last(parser, [EventType.Deliver]) === NEVER) return { says: [msg`${answered} is empty`] };
  return type && !type.includes("json") ? { says: [msg`${answered} is ${type}, and not JSON`] } : undefined;
}
