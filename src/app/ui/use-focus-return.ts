import { useLayoutEffect } from "react";
import { useRootElement } from "./root";

/** Gives the focus back when a popover or dialog with no trigger closes, unless the user has put it elsewhere. */
export function useFocusReturn(open: boolean): void {
  const root = useRootElement();
  useLayoutEffect(() => {
    if (!open || !root) return;
    const opener = (root.getRootNode() as Document | ShadowRoot).activeElement as HTMLElement | null;
    return () => {
      // A dialog holds on to the focus until it is gone.
      requestAnimationFrame(() => {
        const { activeElement, body } = root.ownerDocument;
        if (activeElement === body) opener?.focus({ preventScroll: true });
      });
    };
  }, [open, root]);
}
