/** Lines that fit the simulated world to a program that was written for a particular browser, server or service. */

import type { AnyNode } from "acorn";
import { isSandboxGlobal, KNOWN_MEMBERS, SAMPLE_JSON_FIELDS } from "../sandbox-names";
import { isTested } from "./choose-kind";
import type { Draft } from "./draft";
import { object, quote } from "./helpers";
import { isAskedAbout } from "./missing-names";
import { handlersOf } from "./reach";
import { resultOf } from "./results";
import { calleeOf, isCall, methodsOf, nameOf, stringOf, type Call } from "./syntax";
import { Use } from "./use";

/** Adds what the program asks of `navigator`, `Deno` and the like, and the sandbox's do not have. */
export function addMissingMembers(draft: Draft): void {
  const { snippet } = draft;
  const readsOf = (name: string): AnyNode[] => snippet.free.get(name)?.reads ?? [];
  const globalObject = new Use(snippet, ["self", "window"].flatMap(readsOf));
  for (const [host, known] of KNOWN_MEMBERS) {
    if (!isSandboxGlobal(host, snippet.code)) continue;
    const owner = new Use(snippet, [...readsOf(host), ...globalObject.member(host).places]);
    for (const name of owner.members.filter((member) => !known.has(member) && !owner.membersSet.includes(member))) {
      // A top-level function of a script is a member of its global object.
      if (!snippet.topLevel.some((binding) => binding.name === name))
        assign(draft, `${host}.${name}`, owner.member(name));
    }
  }
}

/** Adds what Cloudflare Workers have on every request and on every fetch event. */
export function addCloudflareMembers(draft: Draft): void {
  const { snippet } = draft;
  const useOf = (name: string): Use => {
    const accesses = snippet.nodes.filter((node) => node.type === "MemberExpression" && nameOf(node) === name);
    const patterns = snippet.nodes.flatMap((node) => (node.type === "ObjectPattern" ? node.properties : []));
    const taken = patterns.flatMap((entry) =>
      entry.type === "Property" && nameOf(entry) === name ? [entry.value] : [],
    );
    return new Use(snippet, [...accesses, ...taken], name);
  };
  if (/\bprototype\.(cf|passThroughOnException)\b/.test(snippet.code)) return;
  assign(draft, "Request.prototype.cf", useOf("cf"));
  if (handlersOf(snippet).length > 0) return;
  assign(draft, "FetchEvent.prototype.passThroughOnException", useOf("passThroughOnException"));
}

/** Deno, Bun and Cloudflare Workers send a stream as a request's body with no `duplex`, and their examples leave it out. */
export function addDuplex({ snippet, reach, standIns, above }: Draft): void {
  const isTheirs =
    ["Deno", "Bun"].some((name) => snippet.free.has(name)) ||
    handlersOf(snippet).some(({ type }) => type === "ObjectExpression");
  const sendsStream = (call: Call): boolean => {
    const options = call.arguments[1] && snippet.resolve(call.arguments[1]);
    const fields = options?.type === "ObjectExpression" ? options.properties : [];
    return fields.some((field) => nameOf(field) === "body" && resultOf(snippet, Object(field).value) === "readable");
  };
  const isFetch = (call: Call): boolean => calleeOf(call) === "fetch" && snippet.isFree(call.callee);
  if (!isTheirs || /\bduplex\b/.test(snippet.code)) return;
  if (![...reach.nodes].filter(isCall).some((call) => isFetch(call) && sendsStream(call))) return;
  standIns.push("duplex");
  above.push(
    "// This server needs no `duplex` for a streamed body. Browsers and Node do.",
    'const fetch = (url, options) => globalThis.fetch(url, { duplex: "half", ...options });',
  );
}

/** Gives a member a stand-in, if the program would fail without one. */
function assign({ snippet, reach, write, standIns, above }: Draft, target: string, use: Use): void {
  const places = [...use.places];
  const isNeeded = use.calls.length + use.members.length > 0 && places.some((node) => reach.nodes.has(node));
  if (!isNeeded || isTested(use) || isAskedAbout(snippet, places)) return;
  standIns.push(target);
  above.push(`${target} = ${write.value(use)};`);
}

/** Gives a Cloudflare Worker the bindings that it takes from `env`. */
export function addBindings({ snippet, write, standIns, above }: Draft): void {
  const handler = handlersOf(snippet).flatMap((owner) => methodsOf(owner).get("fetch") ?? [])[0];
  const env = Use.ofParameter(snippet, handler, 1);
  if (env.members.length === 0 || /\bsim\s*\.\s*env\b/.test(snippet.code)) return;
  standIns.push(...env.members.map((name) => `env.${name}`));
  above.push(`sim.env(${write.members(env, env.members)});`);
}

/** Has the network answer with JSON of the shape that the program digs into, where the usual sample would make it throw. */
export function routeJson({ snippet, reach, write, standIns, above }: Draft): void {
  if (/\bsim\s*\.\s*route\b/.test(snippet.code)) return;
  const fetches = [...reach.nodes]
    .filter(isCall)
    .filter((call) => calleeOf(call) === "fetch" && snippet.isFree(call.callee));
  for (const call of fetches) {
    const json = new Use(snippet, [call]).member("json").result;
    json.names.length = 0;
    if (!digsBeyondSample(json)) continue;
    const target = call.arguments[0] && snippet.resolve(call.arguments[0]);
    const url = stringOf(calleeOf(target) === "Request" && isCall(target) ? target.arguments[0] : target);
    if (url === undefined && fetches.length > 1) continue;
    standIns.push(url === undefined ? "the server's JSON" : quote(url));
    above.push(`sim.route(${url === undefined ? "/./" : quote(url)}, ${object([["json", write.data(json)]])});`);
  }
}

function digsBeyondSample(json: Use): boolean {
  const isLookedInto = (use: Use): boolean => use.members.length + use.element.places.size > 0;
  const isIterated = json
    .parents()
    .some(([parent, place]) => parent.type === "ForOfStatement" && parent.right === place);
  const unknown = json.members.filter((name) => !SAMPLE_JSON_FIELDS.has(name)).map((name) => json.member(name));
  return (
    isIterated ||
    isLookedInto(json.element) ||
    unknown.some((field) => field.calls.length > 0 || (isLookedInto(field) && !isTested(field)))
  );
}
