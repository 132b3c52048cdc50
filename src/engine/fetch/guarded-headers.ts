import type { SiteId } from "../../trace/types";
import { host } from "../host";
import type { Arguments } from "../webidl/convert";
import { refuseBadArgument } from "./bad-argument";
import * as guards from "./header-guards";
import {
  appendHeader,
  copyHeaders,
  deleteHeader,
  getHeader,
  setHeader,
  sortAndCombine,
  type HeaderList,
} from "./header-list";

/** What is behind a Headers object: a list, and a guard on changes to it. */
export class GuardedHeaders {
  readonly list: HeaderList;
  readonly guard: guards.Guard;
  onChange?: () => void;
  onRead?: (name: string) => void;
  facade?: object;
  /** The `new Headers()` that these come from, if any. */
  site?: SiteId;
  #sorted?: HeaderList;

  constructor(guard: guards.Guard, list: HeaderList = []) {
    this.guard = guard !== "immutable" && host().platform?.isServer ? "none" : guard;
    this.list = list;
  }

  get sorted(): HeaderList {
    return (this.#sorted ??= sortAndCombine(this.list));
  }

  copy(guard: guards.Guard = this.guard): GuardedHeaders {
    return new GuardedHeaders(guard, copyHeaders(this.list));
  }

  append(name: string, rawValue: string, args: Arguments): void {
    const value = normalize(rawValue);
    if (!this.#validate(name, value, args)) return;
    if (this.guard === "request-no-cors") {
      const before = getHeader(this.list, name);
      if (!guards.isNoCorsHeader(name, before === null ? value : `${before}, ${value}`)) return;
    }
    appendHeader(this.list, name, value);
    this.#changed();
  }

  set(name: string, rawValue: string, args: Arguments): void {
    const value = normalize(rawValue);
    if (!this.#validate(name, value, args)) return;
    if (this.guard === "request-no-cors" && !guards.isNoCorsHeader(name, value)) return;
    setHeader(this.list, name, value);
    this.#changed();
  }

  delete(name: string, args: Arguments): void {
    if (!this.#validate(name, "", args) || getHeader(this.list, name) === null) return;
    if (this.guard === "request-no-cors" && !guards.isNoCorsName(name) && name.toLowerCase() !== "range") return;
    deleteHeader(this.list, name);
    this.#changed();
  }

  fill(headers: readonly (readonly string[])[], args: Arguments): void {
    for (const header of headers) {
      if (header.length !== 2) throw args.refuse("each header must be a pair of a name and a value.");
      this.append(header[0], header[1], args);
    }
  }

  /** Gives a body's own Content-Type, unless there is one. */
  defaultContentType(type: string | undefined, args: Arguments): void {
    const given = getHeader(this.list, "content-type");
    if (type && given === null) this.append("content-type", type, args);
    const boundary = /^multipart\/form-data; ?boundary=(.*)/.exec(type ?? "")?.[1];
    // A Blob's type is in lower case.
    if (boundary && given !== null && !given.toLowerCase().includes(boundary.toLowerCase()))
      host().recorder.hazard({ hazard: "form-boundary", text: given });
  }

  #validate(name: string, value: string, args: Arguments): boolean {
    requireHeaderName(name, args);
    if (/[\0\r\n]/.test(value)) throw args.refuse(`the value of ${name} may not have a line break or a NUL.`);
    if (this.guard === "immutable") {
      const message = "these headers are immutable. Change a copy: new Headers(headers).";
      throw refuseBadArgument(args, { what: "immutable headers", value: name }, message);
    }
    if (this.guard === "request") return !guards.isForbiddenRequestHeader(name, value);
    return this.guard !== "response" || !guards.isForbiddenResponseHeader(name);
  }

  #changed(): void {
    if (this.guard === "request-no-cors") deleteHeader(this.list, "range");
    this.#sorted = undefined;
    this.onChange?.();
  }
}

export function requireHeaderName(name: string, args: Arguments): string {
  if (guards.isToken(name)) return name;
  const message = `"${name}" is not a header name, which is made of letters, digits and marks such as "-".`;
  throw refuseBadArgument(args, { what: "header name", value: name }, message);
}

function normalize(value: string): string {
  return value.replace(/^[\t\n\r ]+|[\t\n\r ]+$/g, "");
}
