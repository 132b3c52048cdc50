import { detailAt } from "../../trace/details";
import { EventType } from "../../trace/events";
import { eventsOfType } from "../../trace/read";
import type { Replay } from "../../trace/replay";
import type { NodeId, SiteId } from "../../trace/types";
import { remembered } from "../collections";
import { isBodyOwner } from "../groups";
import { pathTo } from "../names";
import type { Card, Line } from "./types";

/** What the program calls a card, and where. */
export interface Naming {
  name?: string;
  site: SiteId;
  /** The program's function or class that made it. */
  maker?: string;
}

export function namingOf(replay: Replay, card: Card, lines: readonly Line[]): Naming {
  const { trace, graph } = replay;
  const { role, node, site } = card;
  const { within, resultUse, assignedTo, argumentMaker, argument } = trace.sites[site];
  const { api, userDriven } = trace.nodes[node];
  const [variable] = variablesOf(replay, card);
  const alias = aliasesOf(replay).get(node);
  const returnedBy = resultUse === "returned" && !isBodyOwner(card.kind) ? within : undefined;
  if (alias) return { ...alias, maker: role === "fetch" ? undefined : returnedBy };
  switch (role) {
    case "transform":
    case "sink": {
      const pipe = card.linesIn.map((id) => lines[id]).find((line) => line.node !== 0);
      return pipe ? namingAtPipe(replay, card, pipe) : { name: variable ?? returnedBy, site };
    }
    case "source": {
      const isIterated = api === "ReadableStream.from";
      const maker = isIterated ? (argumentMaker ?? returnedBy) : returnedBy;
      return { name: variable ?? maker ?? (isIterated ? argument : undefined), site, maker };
    }
    case "fetch":
      return { name: variable ?? (api === "fetch" ? assignedTo : undefined), site };
    case "consumer":
    case "relay": {
      const read = [...card.queues, node].map((id) => graph.variable(id)).find(Boolean);
      return { name: read ?? (userDriven ? within : undefined) ?? variable, site };
    }
    case "page":
      return { site: card.nodes.map((id) => trace.nodes[id].site).findLast(Boolean) ?? 0 };
    default:
      return { name: variable, site };
  }
}

/** A transform or sink is often made by a function that makes many, so the call that pipes into it tells more. */
function namingAtPipe(replay: Replay, card: Card, pipe: Line): Naming {
  const { trace, graph } = replay;
  const [made, piped] = [trace.sites[card.site], trace.sites[pipe.site]];
  const { codec, owner } = trace.nodes[card.node];
  const maker = piped.argumentMaker ?? (made.resultUse === "returned" ? made.within : undefined);
  const isMadeElsewhere = made.scope !== piped.scope;
  const own = graph.variable(card.node);
  const isMadeForPipe = isMadeElsewhere && piped.argumentMaker !== undefined;
  if (own && !isMadeForPipe) return { name: own, site: card.site, maker };

  // The variable at the end of a chain is named for the whole chain, and not for its last stage.
  const isInChain = !pathTo(replay, graph.incoming(pipe.node)[0]?.from ?? 0, pipe.bornAt);
  const result = pipe.api === "pipeThrough" && !(isInChain && maker) ? piped.assignedTo : undefined;
  const given = pipe.api === "pipeThrough" || owner ? piped.argument : undefined;
  const name = given ?? result ?? maker ?? (codec ? undefined : variablesOf(replay, card)[0]);
  return { name, site: isMadeElsewhere && (isMadeForPipe || !given) && maker ? pipe.site : card.site, maker };
}

/** The variables that hold a card's nodes, the most telling first. */
export function variablesOf({ graph, trace }: Replay, { role, node, nodes, bodyOwner, queues }: Card): string[] {
  // A page is no variable, and an unnamed request's URL says more about it.
  if (role === "page") return [];
  const isReading = role === "consumer" || role === "relay";
  const streamsFirst = [...(isReading ? [] : [node]), ...queues, bodyOwner];
  const messages = nodes.filter((id) => isBodyOwner(trace.nodes[id].kind));
  const names = [...streamsFirst, ...messages, ...nodes].map((id) => {
    const variable = graph.variable(id);
    // A Request or Response that has been cloned stays on the card of its first body.
    return variable && id === bodyOwner && !nodes.includes(id) ? `${variable}.body` : variable;
  });
  return [...new Set(names.filter((name) => name !== undefined))];
}

/** For each node that a function gave back, the name that its outermost caller keeps it under. */
const aliasesOf = remembered(({ trace }: Replay) => {
  const aliases = new Map<NodeId, Naming>();
  for (const { node, site, detail } of eventsOfType(trace, EventType.Alias)) {
    const isFromOutside = trace.sites[site].scope !== trace.sites[trace.nodes[node].site].scope;
    if (isFromOutside) aliases.set(node, { name: detailAt(trace, detail, "text")?.text, site });
  }
  return aliases;
});
