import { useEffect, useRef, type KeyboardEvent, type RefObject } from "react";
import type { NodeId } from "../../trace/types";

function focusedNear(element: Element): Element | null {
  return (element.getRootNode() as Document | ShadowRoot).activeElement;
}

/**
 * Brings the focus into the card when a node is selected by keyboard, and keeps it there when the button that had it is
 * replaced. Returns a function that hands it back to the node.
 */
export function useCardFocus(card: RefObject<HTMLElement | null>, node: NodeId, isActing: boolean): () => void {
  const hasFocus = useRef(false);

  useEffect(() => {
    const element = card.current;
    if (!element) return;
    const onFocusIn = (): void => void (hasFocus.current = true);
    // Removing the focused button is a focusout too, and can only be told apart once it is over.
    const onFocusOut = ({ target }: FocusEvent): void =>
      queueMicrotask(() => {
        if (target instanceof Node && target.isConnected) hasFocus.current = element.contains(focusedNear(element));
      });
    const changes = new MutationObserver(() => {
      if (!hasFocus.current || element.contains(focusedNear(element))) return;
      (element.querySelector<HTMLElement>(".operation") ?? element).focus({ preventScroll: true });
    });
    element.addEventListener("focusin", onFocusIn);
    element.addEventListener("focusout", onFocusOut);
    changes.observe(element, { childList: true, subtree: true });
    return () => {
      element.removeEventListener("focusin", onFocusIn);
      element.removeEventListener("focusout", onFocusOut);
      changes.disconnect();
    };
  }, [card]);

  useEffect(() => {
    const focused = card.current && focusedNear(card.current);
    if (focused?.matches("[data-node] :focus-visible, .hands-tools :focus-visible"))
      card.current?.focus({ preventScroll: true });
  }, [card, node]);

  // The empty stage goes away with the button that had the focus.
  useEffect(() => {
    if (isActing && document.activeElement === document.body) card.current?.focus({ preventScroll: true });
  }, [card, isActing]);

  return () => {
    const handle = card.current?.parentElement?.querySelector<SVGElement>(`[data-node="${node}"] [role=button]`);
    if (hasFocus.current) handle?.focus({ preventScroll: true });
  };
}

/** The up and down arrows go round the operations. */
export function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const { key, target, currentTarget } = event;
  const step = { ArrowDown: 1, ArrowUp: -1 }[key];
  if (!step || target instanceof HTMLInputElement) return;
  const buttons = [...currentTarget.querySelectorAll<HTMLElement>(".operation")];
  const index = buttons.findIndex((button) => button === target);
  buttons.at(index === -1 && step < 0 ? -1 : (index + step) % buttons.length)?.focus();
  event.preventDefault();
}
