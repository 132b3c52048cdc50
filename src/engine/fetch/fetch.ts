import { host } from "../host";
import { called } from "../recording/origin";
import { bodyToConsume } from "../rules/auto-clone";
import { Arguments } from "../webidl/convert";
import { react, rejecting } from "../webidl/promises";
import { buildRequest } from "./build-request";
import { Exchange } from "./exchange";
import { convertRequestInfo } from "./request";
import { convertRequestInit } from "./request-init";
import { wrapResponse, type Response } from "./response";

export function fetch(input: unknown, init: unknown = undefined): Promise<Response> {
  return rejecting(() => {
    const origin = called("fetch()");
    const args = new Arguments(origin.via);
    args.require(arguments.length, 1);
    const info = convertRequestInfo(input);
    // The standard puts a proxy between the program's Request and its own. Nothing can see it, so it is left out.
    const request = buildRequest(info, convertRequestInit(init, args), origin, (frame) => bodyToConsume(frame, origin));
    const { platform } = host();
    if (platform) return platform.fetch(request, origin);
    return react(new Exchange(request, origin).response, (response) => wrapResponse(response, origin));
  });
}
