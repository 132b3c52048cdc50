import { encodeMultipart } from "../../engine/fetch/form-data";
import { getHeader } from "../../engine/fetch/header-list";
import type { PageRequest, Role } from "../../engine/fetch/page";
import { headerListOf } from "../network/routes";
import { BASE_URL } from "../world/location";
import { destinationOf } from "./destinations";

/** A request, in the words of fetch(). */
export interface Wish {
  url: string;
  init?: RequestInit;
}

const ACCEPTED: Record<string, string> = { document: "text/html", image: "image/*" };

/** Fills in what a browser would: a page is asked for by a navigation, a picture as an image, and so on. */
export function pageRequestFor({ url, init = {} }: Wish, role: Role): PageRequest {
  const { method = "GET", headers: givenHeaders, mode, redirect, ...options } = init;
  const guessed = role === "page" && !init.body ? destinationOf(url) : "";
  // Only fetch() can choose a mode, or a redirect mode other than a navigation's.
  const navigates = mode === "navigate" || (guessed === "document" && !mode && (redirect ?? "manual") === "manual");
  const destination = navigates ? "document" : guessed === "document" ? "" : guessed;

  const headers = headerListOf(givenHeaders, "sim.visit()");
  const { body, type } = withContentType(init.body);
  if (getHeader(headers, "accept") === null) headers.push(["accept", ACCEPTED[destination] ?? "*/*"]);
  if (type && getHeader(headers, "content-type") === null) headers.push(["content-type", type]);
  return {
    url: new URL(url, BASE_URL).href,
    method: /^(DELETE|GET|HEAD|OPTIONS|POST|PUT)$/i.test(method) ? method.toUpperCase() : method,
    headers,
    destination,
    mode: navigates ? "navigate" : (mode ?? "cors"),
    redirect: navigates ? "manual" : (redirect ?? "follow"),
    init: {
      referrer: BASE_URL,
      ...options,
      body,
      ...(navigates ? { credentials: "include" } : { mode, redirect }),
    },
  };
}

/** A form is encoded once, so that it has the same boundary however often it is sent. */
function withContentType(body: BodyInit | null | undefined): { body?: BodyInit | null; type?: string } {
  if (body instanceof FormData) {
    const { blob, type } = encodeMultipart(body);
    return { body: blob, type };
  }
  if (body instanceof URLSearchParams) return { body, type: "application/x-www-form-urlencoded;charset=UTF-8" };
  if (body instanceof Blob) return { body, type: body.type };
  return { body, type: typeof body === "string" ? "text/plain;charset=UTF-8" : undefined };
}
