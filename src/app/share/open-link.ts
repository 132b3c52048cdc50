import { isProgramLink } from "../../trace/link/address";
import type { AppStore } from "../store";
import { afterFirstPaint } from "../ui/after-first-paint";
import { messageOf } from "../ui/message-of";
import { showContent } from "./content";

const SERVED_TRACE = "#trace";

/** Whether an address carries a program or a trace, rather than naming a page of the app. */
export function isLink(hash: string): boolean {
  return isProgramLink(hash) || hash === SERVED_TRACE;
}

/** Opens what a link carries. Resolves with why it cannot, if so, and then the store is as it was. */
export async function openLink(store: AppStore, hash: string): Promise<string | undefined> {
  try {
    await afterFirstPaint();
    const content =
      hash === SERVED_TRACE
        ? await store.getState().whileBusy((await import("./read")).readServedTrace)
        : (await import("../../trace/link")).decodeLink(hash);
    void showContent(store, content);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
