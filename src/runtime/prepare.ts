import { prepareProgram, type PreparedProgram } from "../instrument";
import type { StripTypes } from "../instrument/strip-types";
import { explainImport } from "./advice";
import { hasModule } from "./world/modules";

/** Throws a SourceError if the program cannot start, as when it imports what the sandbox does not have. */
export function prepareForSandbox(source: string, stripTypes?: StripTypes): PreparedProgram {
  return prepareProgram(source, {
    stripTypes,
    refuseImport: (specifier) => (hasModule(specifier) ? undefined : explainImport(specifier)),
  });
}
