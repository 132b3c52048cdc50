import type { SiteId, Trace } from "../trace/types";

/**
 * A library that works on its own, as a server does when it sends a response, has no line of the program on its stack.
 * Such events are given, in place, the line that last acted on the nodes in question, or else the first that will.
 * They stay marked as a library's.
 */
export function attributeToProgram({ events, nodes, sites }: Trace): void {
  const { node, other } = events;
  const site = (events.site = Uint32Array.from(events.site));
  const twins: SiteId[] = [0];
  const byLibrary = (id: SiteId): SiteId =>
    (twins[id] ??= sites[id].byLibrary
      ? id
      : sites.push({ source: sites[id].source, line: sites[id].line, byLibrary: true }) - 1);
  const known = new Uint32Array(nodes.length);
  const visit = (index: number): void => {
    site[index] ||= byLibrary(known[node[index]] || known[other[index]]);
    if (site[index] === 0) return;
    known[node[index]] = site[index];
    known[other[index]] ||= site[index];
    known[0] = 0;
  };
  for (let index = 0; index < site.length; index++) visit(index);
  known.fill(0);
  for (let index = site.length - 1; index >= 0; index--) visit(index);
  for (let id = 1; id < nodes.length; id++) {
    if (nodes[id].site === 0) nodes[id] = { ...nodes[id], site: byLibrary(known[id]) };
  }
}
