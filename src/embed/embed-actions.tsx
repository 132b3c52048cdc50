import { ExternalLink, RotateCcw } from "lucide-react";
import { useMemo, useState, type ReactNode, type SyntheticEvent } from "react";
import { useStore } from "zustand";
import { linkContentOf } from "../app/share/content";
import type * as Snippets from "../app/share/snippets";
import { lessonAddress } from "../app/shell/routes";
import { useApp } from "../app/store/context";
import { isViewingTrace } from "../app/store/run";
import { IconButton } from "../app/ui/button";
import { messageOf } from "../app/ui/message-of";
import { useOnDemand } from "../app/ui/use-on-demand";
import type { EmbedProps } from "./embed-view";

const loadSnippets = (): Promise<typeof Snippets> => import("../app/share/snippets");

export function EmbedActions({ embed, site }: EmbedProps): ReactNode {
  const { original, lesson, rules: givenRules = original?.rules } = useStore(embed.state);
  const edited = useApp((state) => original !== undefined && state.source !== original.source);
  const viewingTrace = useApp(isViewingTrace);
  const rules = useApp((state) => state.rules);
  const changed = edited || (original !== undefined && rules.join() !== givenRules?.join());
  const asTaught = lesson && !edited && rules.join() === original?.rules.join();
  const [approached, setApproached] = useState(false);
  // Until the reader comes near, a `#code=` link will do, and that needs no compressor.
  const linkTo = useOnDemand(loadSnippets, !asTaught && (approached || edited || rules.length > 0))?.linkTo;
  const href = useMemo(() => {
    if (asTaught) return site + lessonAddress(lesson.id);
    if (!original) return undefined;
    try {
      return (
        linkTo?.(site, { source: original.source, rules }) ?? `${site}#code=${encodeURIComponent(original.source)}`
      );
    } catch {
      return undefined;
    }
  }, [asTaught, lesson, linkTo, original, rules, site]);

  /** Packing the program on every key and step would be waste, so edits and position are added as the link is used. */
  function bringUpToDate({ currentTarget }: SyntheticEvent<HTMLAnchorElement>): void {
    const state = embed.store.getState();
    setApproached(true);
    try {
      if (!asTaught && linkTo) currentTarget.href = linkTo(site, linkContentOf(state));
    } catch (error) {
      state.notify(messageOf(error));
    }
  }

  return (
    <>
      {changed && (
        <IconButton variant="quiet" icon={RotateCcw} label="Reset the example" onClick={() => void embed.open()} />
      )}
      {href && !viewingTrace && (
        <a
          className="button button-quiet embed-open"
          href={href}
          target="_blank"
          rel="noopener"
          aria-label="Open in Streamscope"
          title="Open in Streamscope"
          onPointerEnter={bringUpToDate}
          onPointerDown={bringUpToDate}
          onFocus={bringUpToDate}
          onClick={bringUpToDate}
        >
          <span>Open in Streamscope</span>
          <ExternalLink size={14} aria-hidden />
        </a>
      )}
    </>
  );
}
