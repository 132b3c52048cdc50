import { EventType } from "../trace/events";
import type { Replay } from "../trace/replay";
import type { NodeId, Site, SiteId, Trace } from "../trace/types";
import type { EventRange, Steps } from "./steps/steps";

export type SourceLine = Pick<Site, "source" | "line">;

/** "line 3", or "main.js:3" if the trace has several sources. */
export function formatLine({ sources }: Trace, { source, line }: SourceLine): string {
  return sources.length > 1 ? `${sources[source]?.name}:${line}` : `line ${line}`;
}

/** The place in the program that a step, or any other span, belongs to. */
export function siteOfRange(replay: Replay, steps: Steps, span: EventRange): Site | undefined {
  const subject = steps.subjectOf(span);
  if (subject === undefined) return undefined;
  let site = replay.siteOf(subject);
  for (let index = span.to - 1; !site && index >= span.from; index--) site = replay.siteOf(index);
  return site;
}

/** The nodes that a line makes or acts on. */
export function nodesOfLine(trace: Trace, { source, line }: SourceLine): NodeId[] {
  const onLine = Uint8Array.from(trace.sites, (site) => Number(site.source === source && site.line === line));
  if (!onLine.includes(1)) return [];
  const { site, node, other, type } = trace.events;
  const nodes = new Set<NodeId>();
  for (let index = 0; index < site.length; index++) {
    if (!onLine[site[index]] || !isDirect(type[index])) continue;
    nodes.add(node[index]);
    if (isCalledOnOther(trace, index)) nodes.add(other[index]);
  }
  nodes.delete(0);
  return [...nodes];
}

/** The lines that make or act on a node, in order. The reverse of `nodesOfLine`. */
export function linesOfNode(replay: Replay, target: NodeId): SourceLine[] {
  const { trace } = replay;
  const { site, node, type } = trace.events;
  const sites = new Set<SiteId>();
  for (const index of replay.history(target)) {
    if (isDirect(type[index]) && (node[index] === target || isCalledOnOther(trace, index))) sites.add(site[index]);
  }
  sites.delete(0);
  const lines = new Map<string, SourceLine>();
  for (const id of sites) {
    const { source, line } = trace.sites[id];
    lines.set(`${source}:${line}`, { source, line });
  }
  return [...lines.values()].sort((a, b) => a.source - b.source || a.line - b.line);
}

/** Leaves out what merely follows from a call, such as a pull() far upstream of a read. */
function isDirect(type: number): boolean {
  return type !== EventType.Call && type !== EventType.Return && type !== EventType.Link;
}

/** `reader.read()` acts on the reader as much as on its stream. */
function isCalledOnOther({ events, nodes }: Trace, index: number): boolean {
  return events.type[index] === EventType.Refuse || nodes[events.other[index]].userDriven === true;
}
