import { type Api, isOneOf } from "../../trace/apis";
import { Callback } from "../../trace/events";
import type { DetailId, NodeInfo, NodeKind, Position, SiteId } from "../../trace/types";
import { host } from "../host";
import type { NodeReporter } from "./node-reporter";

const FETCHING: Api[] = ["fetch", "cache.add", "cache.addAll"];

/** The call in the program that some work is done for. */
export interface Origin {
  api: Api;
  site: SiteId;
  /** For a call that fetches, whose nodes are made later. */
  calledAt?: Position;
  request?: DetailId;
}

/** The call that is entering the engine just now. */
export function called(api: Api): Origin {
  const { recorder } = host();
  const site = recorder.here();
  return isOneOf(api, FETCHING) ? { api, site, calledAt: (recorder.lastFetchAt = recorder.position) } : { api, site };
}

export type NodeTraits = Omit<NodeInfo, "kind" | "label" | "api" | "site">;

/** The `callbacks` of a source, sink or transform that was given these. */
export function callbackBits(given: Partial<Record<keyof typeof Callback, unknown>>): number {
  const names = Object.keys(given) as (keyof typeof Callback)[];
  return names.reduce((bits, name) => (given[name] ? bits | (1 << Callback[name]) : bits), 0);
}

export function createNode(kind: NodeKind, label: string, origin: Origin, traits?: NodeTraits): NodeReporter {
  const { api, site, calledAt, request } = origin;
  const ofFetch = calledAt !== undefined && { calledAt, ...(request && { request }) };
  return host().recorder.node({ kind, label, api, site, ...ofFetch, ...traits });
}
