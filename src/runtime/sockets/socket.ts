import { noop } from "../../engine/webidl/promises";
import { USUAL_DELAY, USUAL_LATENCY } from "../network/reply";
import { bytesOfData, isData, isText, type Data } from "../network/script-checks";
import { BASE_URL } from "../world/location";
import { parseUrl, type SocketKit } from "./kit";
import type { Closing, SocketScript, SocketScripts } from "./socket-scripts";

export const STATES = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };
const { CONNECTING, OPEN, CLOSING, CLOSED } = STATES;

const MESSAGE_DELAY = 100;
/** The server closes once it has nothing left to say, and the program has been silent for this long. */
const IDLE_TIME = 1_000;
/** A server that only talks closes after this long in any case, or a program's heartbeat would go on for ever. */
const LONGEST_LISTENING = 30_000;
const [NORMAL, NO_CODE, ABNORMAL] = [1000, 1005, 1006];
const LONGEST_REASON = 123;
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** The program's side of a socket. */
export interface SocketClient {
  opened(): void;
  /** The server's next message waits for the promise, if there is one. */
  received(message: string | Uint8Array<ArrayBuffer>): Promise<void> | void;
  closed(closing: Closing & { wasClean: boolean }): void;
}

/** One WebSocket connection, with the simulated server at its far end. https://websockets.spec.whatwg.org/ */
export class Socket {
  readonly url: string;
  state = CONNECTING;
  protocol = "";
  bufferedAmount = 0;
  readonly #kit: SocketKit;
  readonly #scripts: SocketScripts;
  readonly #script: SocketScript;
  readonly #client: SocketClient;
  readonly #ended = new AbortController();
  /** Messages keep their order, so each waits for the one before it. */
  #upload: Promise<void> = Promise.resolve();
  #download: Promise<void> = Promise.resolve();
  #underWay = 0;
  #delivered = 0;
  #idle?: () => void;

  /** https://websockets.spec.whatwg.org/#dom-websocket-websocket */
  constructor(kit: SocketKit, scripts: SocketScripts, url: unknown, protocols: unknown, client: SocketClient) {
    const offered = checkProtocols(protocols);
    this.url = socketUrl(url);
    this.#kit = kit;
    this.#scripts = scripts;
    this.#script = scripts.for(this.url, offered);
    this.#client = client;
    this.#download = this.#step(() => this.#connect(offered[0] ?? ""));
  }

  /** Resolves once the message has left the buffer. https://websockets.spec.whatwg.org/#dom-websocket-send */
  send(data: unknown): Promise<void> {
    const message = data instanceof Blob ? data : isData(data) ? copyOf(data) : String(data);
    const size = message instanceof Blob ? message.size : bytesOfData(message).length;
    this.bufferedAmount += size;
    if (this.state !== OPEN) return this.#upload;
    return (this.#upload = this.#step(async () => {
      await this.#wait(USUAL_DELAY);
      const received = message instanceof Blob ? new Uint8Array(await message.arrayBuffer()) : message;
      this.bufferedAmount -= size;
      if (this.#script.reply) this.#download = this.#step(() => this.#reply(received), this.#download);
    }, this.#upload));
  }

  /** https://websockets.spec.whatwg.org/#close-the-websocket */
  close(code?: number, reason: string = ""): void {
    if (code !== undefined && code !== NORMAL && !(code >= 3000 && code <= 4999)) {
      throw new DOMException(
        `close(): the code must be 1000, or from 3000 to 4999, but is ${code}.`,
        "InvalidAccessError",
      );
    }
    if (bytesOfData(reason).length > LONGEST_REASON) {
      throw new DOMException(`close(): the reason may have at most ${LONGEST_REASON} bytes.`, "SyntaxError");
    }
    if (this.state >= CLOSING) return;
    const wasOpen = this.state === OPEN;
    this.state = CLOSING;
    if (!wasOpen) return void this.#kit.clock.schedule(() => this.#end(), 0);
    void this.#step(async () => {
      await this.#wait(USUAL_LATENCY);
      this.#end({ code: code ?? (reason ? NORMAL : NO_CODE), reason });
    }, this.#upload);
  }

  async #connect(protocol: string): Promise<void> {
    const { latency = USUAL_LATENCY, refuse, messages = [], delay = MESSAGE_DELAY, failAfter } = this.#script;
    await this.#wait(latency);
    if (refuse || this.state !== CONNECTING) return this.#end();
    this.state = OPEN;
    this.protocol = protocol;
    this.#client.opened();
    // An open socket notices at once when the network goes.
    this.#wait(Infinity).catch(() => this.#end());
    if (failAfter === 0) return this.#breakOff();
    const delays = [delay].flat();
    const push = async (): Promise<void> => {
      for (const [index, message] of messages.entries())
        await this.#deliver(message, delays[index] ?? delays.at(-1) ?? 0);
    };
    this.#step(push)
      .then(() => this.#wait(this.#script.close && !this.#script.reply ? LONGEST_LISTENING : Infinity))
      .then(() => this.#closeFromServer(), noop);
  }

  async #reply(received: string | Uint8Array): Promise<void> {
    let answers: unknown[];
    try {
      answers = [(await this.#script.reply?.(received)) ?? []].flat();
      if (!answers.every(isData))
        throw new TypeError("sim.socket(): reply() must give a string, bytes or an array of them.");
    } catch (error) {
      this.#kit.reportError(error);
      throw error;
    }
    for (const answer of answers) await this.#deliver(answer as Data, USUAL_DELAY);
  }

  async #deliver(message: Data, delay: number): Promise<void> {
    await this.#wait(delay);
    if (this.state !== OPEN || this.#delivered === this.#script.failAfter) return;
    const room = this.#client.received(copyOf(message));
    if (++this.#delivered === this.#script.failAfter) await this.#breakOff();
    await room;
  }

  async #breakOff(): Promise<void> {
    await this.#wait(USUAL_DELAY);
    this.#end();
  }

  /** Does some work of the connection's after some other work. Any failure breaks the connection. */
  async #step(work: () => Promise<void>, after?: Promise<void>): Promise<void> {
    this.#underWay++;
    this.#idle?.();
    if (after) await after;
    await work().catch(() => this.#end());
    if (--this.#underWay > 0 || this.state !== OPEN || !this.#script.close) return;
    this.#idle = this.#kit.connection.after(IDLE_TIME, () => this.#closeFromServer());
  }

  #closeFromServer(): void {
    const { code = NORMAL, reason = "" }: Partial<Closing> = Object(this.#script.close);
    this.#end({ code, reason });
  }

  #wait(delay: number): Promise<void> {
    return this.#kit.connection.wait(delay, this.#ended.signal);
  }

  /** With no closing handshake, the connection has failed. */
  #end(handshake?: Closing): void {
    if (this.state === CLOSED) return;
    this.state = CLOSED;
    this.#idle?.();
    this.#ended.abort();
    this.#scripts.noteClosed(this.url);
    this.#client.closed({ code: ABNORMAL, reason: "", ...handshake, wasClean: handshake !== undefined });
  }
}

function copyOf(data: Data): string | Uint8Array<ArrayBuffer> {
  return isText(data) ? data : bytesOfData(data).slice();
}

function socketUrl(given: unknown): string {
  const url = parseUrl(given, BASE_URL, "WebSocket").href.replace(/^http/, "ws");
  if (/^wss?:[^#]*$/.test(url)) return url;
  throw new DOMException(
    `WebSocket: "${url}" must begin with ws:, wss:, http: or https:, and have no #.`,
    "SyntaxError",
  );
}

function checkProtocols(given: unknown = []): string[] {
  const protocols = (typeof given === "object" ? Array.from(given as Iterable<unknown>) : [given]).map(String);
  if (protocols.every((name) => TOKEN.test(name)) && new Set(protocols).size === protocols.length) return protocols;
  throw new DOMException("WebSocket: a protocol is named twice, or its name is not valid.", "SyntaxError");
}
