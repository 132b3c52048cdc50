import type { LibraryName } from "../runtime/optional-libraries";
import type { LibraryAnswer } from "./library-port";

const CODE = import.meta.glob<string>(["../runtime/libraries/*.ts", "!**/*.test.ts"], {
  query: "?library",
  import: "default",
});

/** Downloads each library that the worker names on this port, and hands it over as text. */
export function serveLibraries(port: MessagePort): void {
  port.onmessage = async ({ data: name }: MessageEvent<LibraryName>) => port.postMessage(await answerFor(name));
}

async function answerFor(name: LibraryName): Promise<LibraryAnswer> {
  try {
    return { name, code: await CODE[`../runtime/libraries/${name}.ts`]() };
  } catch {
    return {
      name,
      failure: `This program needs Streamscope's "${name}" library, which could not be downloaded. Check your connection and reload the page.`,
    };
  }
}
