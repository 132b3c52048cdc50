import type { Site } from "../trace/types";

/** Why a program cannot start. */
export class SourceError extends Error {
  override name = "SyntaxError";
  readonly site: Site;

  constructor(message: string, site: Site) {
    super(message);
    this.site = site;
  }
}
