import type { NodeInfo, NodeKind, SiteId } from "../../trace/types";
import { host } from "../host";
import type { NodeReporter } from "./node-reporter";

/** The call in the program that some work is done for. */
export interface Origin {
  via: string;
  site: SiteId;
}

/** The call that is entering the engine just now. */
export function called(via: string): Origin {
  return { via, site: host().recorder.here() };
}

export type NodeTraits = Omit<NodeInfo, "kind" | "label" | "via" | "site">;

export function createNode(kind: NodeKind, label: string, { via, site }: Origin, traits?: NodeTraits): NodeReporter {
  return host().recorder.node({ kind, label, via, site, ...traits });
}
