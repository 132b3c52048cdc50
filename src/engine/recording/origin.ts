import type { Api } from "../../trace/apis";
import type { NodeInfo, NodeKind, SiteId } from "../../trace/types";
import { host } from "../host";
import type { NodeReporter } from "./node-reporter";

/** The call in the program that some work is done for. */
export interface Origin {
  api: Api;
  site: SiteId;
}

/** The call that is entering the engine just now. */
export function called(api: Api): Origin {
  return { api, site: host().recorder.here() };
}

export type NodeTraits = Omit<NodeInfo, "kind" | "label" | "api" | "site">;

export function createNode(kind: NodeKind, label: string, { api, site }: Origin, traits?: NodeTraits): NodeReporter {
  return host().recorder.node({ kind, label, api, site, ...traits });
}
