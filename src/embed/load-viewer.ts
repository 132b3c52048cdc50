import type { Mount, ViewerScript } from "./contract";

/** The build puts the viewer's hashed path here. */
declare const VIEWER_PATH: string;

const ownScript = document.currentScript as HTMLScriptElement | null;
// A module has no currentScript and a plain script has no import.meta, but either shows its address in a stack.
const ownAddress = ownScript?.src || /[a-z]+:\/\/\S+?\.js/.exec(new Error().stack ?? "")?.[0] || document.baseURI;

export const SITE = new URL(".", ownAddress).href;

let loading: Promise<Mount> | undefined;

/** The viewer is a plain script, which unlike a module loads from a host that sends no CORS header. */
export function loadViewer(): Promise<Mount> {
  return (loading ??= new Promise((resolve, reject) => {
    const script: ViewerScript = document.createElement("script");
    script.src = new URL(VIEWER_PATH, SITE).href;
    script.nonce = ownScript?.nonce ?? "";
    // Otherwise it would be read in the page's encoding.
    script.setAttribute("charset", "utf-8");
    script.onload = script.onerror = () => {
      script.remove();
      if (script.mountStreamscope) return resolve(script.mountStreamscope);
      loading = undefined;
      reject(new Error(`Streamscope could not be loaded from ${SITE}.`));
    };
    document.head.append(script);
  }));
}
