import { prepareProgram, type PreparedProgram } from "../instrument";
import { isProvidedIn, isSandboxModule } from "../instrument/sandbox-names";
import type { StripTypes } from "../instrument/strip-types";
import { explainImport } from "./advice";

/** Throws a SourceError if the program cannot start, as when it imports what the sandbox does not have. */
export function prepareForSandbox(source: string, stripTypes?: StripTypes): PreparedProgram {
  return prepareProgram(source, {
    stripTypes,
    refuseImport: (specifier) =>
      isSandboxModule(specifier) || isProvidedIn(source, specifier) ? undefined : explainImport(specifier),
  });
}
