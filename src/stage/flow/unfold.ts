import type { FlowPicture } from "./flow-picture";

const UNFOLD: KeyframeAnimationOptions = { duration: 380, easing: "cubic-bezier(.33,1,.68,1)" };

/** The lines run to the cards' new places, so they show only once the cards are nearly there. */
const LATE_FADE = [{ opacity: 0 }, { opacity: 0, offset: 0.7 }, { opacity: 1 }];

/** Moves each stack from where it was in the last picture, and grows or shrinks those that were opened or closed. */
export function unfold(before: FlowPicture, after: FlowPicture): void {
  let hasMoved = false;
  for (const [stack, { holder, box, panel }] of after.stacks) {
    const old = before.stacks.get(stack)?.box;
    if (!old) continue;
    const isResized = old.width !== box.width || old.height !== box.height;
    if (!isResized && old.x === box.x && old.y === box.y) continue;
    hasMoved = true;
    holder.animate({ transform: [`translate(${old.x - box.x}px,${old.y - box.y}px)`, "none"] }, UNFOLD);
    if (!isResized) continue;
    const size = { width: [`${old.width}px`, `${box.width}px`], height: [`${old.height}px`, `${box.height}px`] };
    holder.querySelector(".ss-panel, .ss-shape")?.animate(size, UNFOLD);
    for (const part of holder.querySelectorAll(".ss-under, .ss-count, .ss-glyph, .ss-card > .ss-badge"))
      part.animate(LATE_FADE, UNFOLD);
    panel?.detail.element.animate(LATE_FADE, UNFOLD);
  }
  if (hasMoved) for (const layer of after.layers) layer.animate(LATE_FADE, UNFOLD);
}
