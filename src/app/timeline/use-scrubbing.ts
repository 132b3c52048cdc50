import { useRef, type DOMAttributes, type PointerEvent } from "react";
import type { Steps } from "../../analysis/steps/steps";
import { useAppStore } from "../store/context";

/** Handlers that make an element, whose width stands for the whole run, follow a press or a drag. */
export function useScrubbing(steps: Steps): DOMAttributes<HTMLElement> {
  const { scrub, pause } = useAppStore().getState();

  // Measured once for each drag, since measuring makes the browser lay the page out.
  const track = useRef({ left: 0, width: 1 });

  function follow({ clientX }: PointerEvent<HTMLElement>): void {
    const { left, width } = track.current;
    scrub(Math.round(((clientX - left) / width) * steps.count));
  }

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      track.current = event.currentTarget.getBoundingClientRect();
      follow(event);
    },
    onPointerMove(event) {
      if (event.currentTarget.hasPointerCapture(event.pointerId)) follow(event);
    },
    onLostPointerCapture: pause,
  };
}
