import type { DOMAttributes, PointerEvent } from "react";
import type { Steps } from "../../analysis/steps/steps";
import { useAppStore } from "../store/context";

/** Handlers that make an element, whose width stands for the whole run, follow a press or a drag. */
export function useScrubbing(steps: Steps): DOMAttributes<HTMLElement> {
  const { scrub, pause } = useAppStore().getState();

  function follow({ currentTarget, clientX }: PointerEvent<HTMLElement>): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    scrub(Math.round(((clientX - left) / width) * steps.count));
  }

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      follow(event);
    },
    onPointerMove(event) {
      if (event.currentTarget.hasPointerCapture(event.pointerId)) follow(event);
    },
    onLostPointerCapture: pause,
  };
}
