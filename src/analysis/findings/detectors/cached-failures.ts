// A failure stays a failure: an error page is not stored as if it were the resource.
import { code, msg } from "../../../model/message";
import { excerpt, shortUrl } from "../../../model/titles";
import { detailAt } from "../../../trace/details";
import { EventType } from "../../../trace/events";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { downloadsBehind } from "../routes";

export function* findCachedFailures(evidence: Evidence): Generator<Draft> {
  for (const { index, node, other, detail } of evidence.all(EventType.Store)) {
    const entry = detailAt(evidence.trace, detail, "entry");
    if (!entry || entry.status < 400) continue;
    // A response that the program made itself, such as an offline notice, has the status that it wants.
    const [download] = downloadsBehind(evidence, other);
    if (!download) continue;
    yield {
      kind: "cached-failure",
      severity: "warning",
      title: msg`a ${String(entry.status)} is stored in ${evidence.words.name(node)}`,
      says: [
        msg`${code("put()")} stores the server's ${String(entry.status)} for ${excerpt(shortUrl(entry.url))}`,
        msg`${code("fetch()")} does not reject for an error status, and ${code("match()")} will give this error page from now on`,
      ],
      fix: msg`Store the response only if its ${code("ok")} is true`,
      link: LINKS.cachePut,
      effect: evidence.moment(index),
      cause: evidence.cause(evidence.created(download)),
      nodes: [node],
      root: index,
    };
  }
}
