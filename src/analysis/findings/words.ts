import { code, lineOf, msg, nodeName, type Message } from "../../model/message";
import { apiNoun, goesByItsCall, nounOf, pathTo } from "../../model/names";
import { excerpt } from "../../model/titles";
import { isCall, type Api } from "../../trace/apis";
import { describeError, detailAt } from "../../trace/details";
import { Callback, nameIn } from "../../trace/events";
import { NEVER } from "../../trace/state";
import type { DetailId, NodeId, Position, Site } from "../../trace/types";
import type { Evidence } from "./evidence";

export function apiName(api: Api): Message {
  return api === "forAwait" ? msg`the ${apiNoun(api)} loop` : apiNoun(api);
}

/** The phrases that findings are made of. Each can be taken off the object. */
export class Words {
  readonly #evidence: Evidence;

  constructor(evidence: Evidence) {
    this.#evidence = evidence;
  }

  /** " on line 4", for an event or a site, or nothing if the line is not known. */
  readonly on = (where: number | Site | undefined): Message => this.#placed("on", where);

  readonly from = (where: number | Site | undefined): Message => this.#placed("from", where);

  /** A node as a sentence would name it. One with no name is known by its Request or Response, or by its line. */
  readonly name = (node: NodeId, position: Position = this.#evidence.replay.length): Message =>
    node === 0 || pathTo(this.#evidence.replay, node, position)
      ? nounOf(this.#evidence.replay, node, position)
      : nodeName(node, this.#describe(node, position));

  /** A call on a node as the program would write it, such as `reader.cancel()`. */
  readonly method = (node: NodeId, call: string, position: Position = this.#evidence.replay.length): Message => {
    const { replay } = this.#evidence;
    const { kind } = this.#evidence.info(node);
    const receiver = pathTo(replay, node, position)?.path ?? (/able$/.test(kind) ? "stream" : kind);
    return code(`${receiver}.${call}`);
  };

  /** The call through which a holder acts, such as `text()`, `pipeTo()` or "the `for await` loop". */
  readonly callOf = (holder: NodeId): Message => apiName(this.#evidence.info(holder).api);

  /** "`pull()` of `rows`", for a callback of a source, sink or transform. */
  readonly callback = (node: NodeId, callback: number): Message => {
    const { kind, owner = node, userDriven, api } = this.#evidence.info(node);
    if (api === "ReadableStream.from") return msg`the iterator behind ${this.name(owner)}`;
    if (!userDriven) return this.name(node);
    const method = code(`${nameIn(Callback, callback).toLowerCase()}()`);
    return msg`${method} of ${this.name(kind === "transform" ? node : owner)}`;
  };

  /** An error in quotation marks. */
  readonly error = (error: DetailId): Message => {
    const detail = detailAt(this.#evidence.trace, error, "error");
    return detail ? msg`"${excerpt(describeError(detail)).replace(/\.$/, "")}"` : code("undefined");
  };

  #placed(preposition: string, where: number | Site | undefined): Message {
    const { replay, trace } = this.#evidence;
    const site = typeof where !== "number" ? where : where === NEVER ? undefined : replay.siteOf(where);
    if (!site?.line && !site?.addedLine) return [];
    return msg` ${trace.sources.length > 1 && preposition === "on" ? "at" : preposition} ${lineOf(trace, site)}`;
  }

  #describe(node: NodeId, position: Position): Message {
    const evidence = this.#evidence;
    const { kind, api, codec, cacheName, owner = 0 } = evidence.info(node);
    const bodyOwner = evidence.bodyOwnerOf(node, position);
    const made = evidence.created(node);
    if (bodyOwner) return msg`the body of ${this.name(bodyOwner, position)}`;
    if (evidence.info(owner).kind === "transform")
      return msg`the ${kind === "readable" ? "output" : "input"} of ${this.name(owner, position)}`;
    if (goesByItsCall(evidence.replay, node)) return msg`${apiName(api)}${this.on(made)}`;
    if (kind === "page") return msg`the ${api === "visit" ? "page" : "client"}`;
    if (kind === "request" && !isCall(api)) return msg`the request`;
    if (kind === "cache") return msg`the cache "${excerpt(cacheName ?? "")}"`;
    return msg`the ${codec ? code(codec) : this.#noun(node)}${this.from(made)}`;
  }

  #noun(node: NodeId): string {
    const { kind, api, owner = 0 } = this.#evidence.info(node);
    if (kind === "writable") return "writable stream";
    if (kind === "readable") return this.#evidence.info(owner).kind === "tee" ? "branch" : "stream";
    if (this.#evidence.isDownload(node)) return "download";
    return api === "clone" && kind !== "tee" ? "clone" : kind;
  }
}
