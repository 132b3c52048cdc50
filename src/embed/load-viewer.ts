import type { ChunkBody, ChunkScript, LoadChunk, Mount } from "./contract";

/** The build puts the hashed names of the viewer's first chunks here. */
declare const VIEWER_CHUNKS: string[];

const ownScript = document.currentScript as HTMLScriptElement | null;
// A module has no currentScript and a plain script has no import.meta, but either shows its address in a stack.
const ownAddress = ownScript?.src || /[a-z]+:\/\/\S+?\.js/.exec(new Error().stack ?? "")?.[0] || document.baseURI;

export const SITE = new URL(".", ownAddress).href;

const downloads = new Map<string, Promise<void>>();
const chunks = new Map<string, { body: ChunkBody; exports?: object }>();

export async function loadViewer(): Promise<Mount> {
  return ((await loadChunk(VIEWER_CHUNKS)) as { mount: Mount }).mount;
}

const loadChunk: LoadChunk = async (names) => {
  await Promise.all(names.map((name) => downloads.get(name) ?? download(name)));
  return requireChunk(names[0]);
};

function requireChunk(name: string): object {
  const chunk = chunks.get(name);
  if (!chunk) throw new Error(`Streamscope's ${name} was not loaded.`);
  if (!chunk.exports) chunk.body((chunk.exports = {}), requireChunk, loadChunk);
  return chunk.exports;
}

/** A chunk is a plain script, which unlike a module loads from a host that sends no CORS header. */
function download(name: string): Promise<void> {
  const done = new Promise<void>((resolve, reject) => {
    const script: ChunkScript = document.createElement("script");
    script.src = new URL(name, `${SITE}assets/embed/`).href;
    script.nonce = ownScript?.nonce ?? "";
    // Otherwise it would be read in the page's encoding.
    script.setAttribute("charset", "utf-8");
    script.onload = script.onerror = () => {
      script.remove();
      if (script.streamscopeChunk) return resolve(void chunks.set(name, { body: script.streamscopeChunk }));
      downloads.delete(name);
      reject(new Error(`Streamscope could not be loaded from ${SITE}.`));
    };
    document.head.append(script);
  });
  downloads.set(name, done);
  return done;
}
