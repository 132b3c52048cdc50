import type { SiteId } from "../../trace/types";
import type { ByteSource } from "../streams/byte-source";
import type { HeaderList } from "./header-list";

/** What lies beyond fetch(). Redirects, challenges, aborting and the hidden copy are the engine's work. */
export interface Network {
  /** One exchange. It rejects if the server cannot be reached. */
  send(request: WireRequest): Promise<WireResponse>;
  /** An Authorization value that answers a 401, as a person would at the browser's prompt. */
  answerChallenge?(request: WireRequest, response: WireResponse): string | undefined;
}

export interface WireRequest {
  method: string;
  url: string;
  headers: HeaderList;
  /** The engine reads the body's stream only as this is read, so a slow network holds the upload back. */
  body: WireBody | null;
  /** The body's length, unless it was given as a stream. */
  length: number | null;
  /** Aborts when the program aborts the fetch. */
  signal: AbortSignal;
  /** The call that the request is made for. */
  site: SiteId;
}

export interface WireResponse {
  status: number;
  statusText: string;
  headers: HeaderList;
  /** With any Content-Encoding undone. The engine drops it where the standard has no body, as for HEAD and 204. */
  body: WireBody | null;
  expectedChunks?: number;
}

export type WireBody = ByteSource;
