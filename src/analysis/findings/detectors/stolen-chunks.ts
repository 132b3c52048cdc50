import { code, msg } from "../../../model/message";
import { firstTheft, tellTheft, THEFT_FIX } from "../abandoned-reads";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";

/** A chunk lost to a read that timed out. If a later read then waits for ever, the stall has the same root. */
export function* findStolenChunks(evidence: Evidence): Generator<Draft> {
  const readers = evidence.nodesOfKind("reader").filter((reader) => evidence.info(reader).userDriven);
  for (const stream of new Set(readers.map((reader) => evidence.inputOf(reader)))) {
    const theft = firstTheft(evidence, stream);
    if (!theft) continue;
    const name = evidence.words.name(stream, theft.delivery);
    yield {
      kind: "discarded-data",
      severity: "warning",
      title: msg`an abandoned read took a chunk of ${name}`,
      says: [msg`${code("read()")} misses a chunk of ${name}`, tellTheft(evidence, theft)],
      fix: THEFT_FIX,
      link: LINKS.read,
      effect: { ...evidence.moment(theft.victim), position: Math.max(theft.victim, theft.delivery) + 1 },
      cause: evidence.cause(theft.read),
      nodes: [evidence.event(theft.read).other, stream],
      root: theft.read,
    };
  }
}
