import { useLayoutEffect, type RefObject } from "react";
import { grown, type Box } from "../../stage/geometry";
import type { NodeId } from "../../trace/types";
import { useAppStore } from "../store/context";
import { covered, place } from "./placement";
import { sessionOf } from "./session";

const CHECK_EVERY_MS = 200;
const MARGIN = 8;
const LEAST_HEIGHT = 200;
/** In a narrower pane the card goes under the picture. */
const NARROWEST_FOR_FLOATING = 620;

/** Keeps the card beside its node and off the others, as the picture plays, pans and changes. */
export function usePlacement(cardRef: RefObject<HTMLElement | null>, node: NodeId): void {
  const store = useAppStore();
  useLayoutEffect(() => {
    const session = sessionOf(store).state;
    let lastScene = "";

    function update(): void {
      const element = cardRef.current;
      const pane = element?.parentElement;
      const picture = pane?.querySelector(".stage-area");
      if (!element || !pane || !picture) return;
      element.dataset.docked = String(pane.clientWidth < NARROWEST_FOR_FLOATING);
      if (element.dataset.docked === "true") return;

      const origin = pane.getBoundingClientRect();
      const local = ({ x, y, width, height }: DOMRect): Box => ({ x: x - origin.x, y: y - origin.y, width, height });
      const area = grown({ ...local(picture.getBoundingClientRect()), x: 0, width: origin.width }, -MARGIN);
      // Under the pointer it grows only downwards, so that a second click meets the same button.
      const top = element.matches(":hover") ? Math.max(area.y, parseFloat(element.style.top) || 0) : area.y;
      element.style.maxHeight = `${Math.max(LEAST_HEIGHT, Math.floor(area.y + area.height - top))}px`;
      const nodes = Array.from(picture.querySelectorAll("[data-node]"), (each) =>
        local(each.getBoundingClientRect()),
      ).filter((box) => covered(box, [area]) > 0);
      const rect = store.getState().stage?.nodeRect(node);
      const anchor = rect?.width ? local(rect) : undefined;
      const size = { width: element.offsetWidth, height: element.offsetHeight };
      const scene = JSON.stringify([area, nodes, anchor, size]);
      if (scene === lastScene) return;

      // It does not slip from under the pointer, or chase a node that is not drawn yet, unless it is in the way.
      const current = { x: parseFloat(element.style.left), y: parseFloat(element.style.top), ...size };
      const fits = covered(current, [grown(area, 1)]) >= size.width * size.height - 1;
      if (fits && covered(current, nodes) === 0 && (!anchor || element.matches(":hover"))) return;

      lastScene = scene;
      const box = place(size, anchor ?? { x: area.x + area.width, y: area.y, width: 0, height: 0 }, nodes, area);
      element.style.left = `${Math.round(box.x)}px`;
      element.style.top = `${Math.round(box.y)}px`;
      // Someone who is building needs to see all of it, so the picture makes room.
      if (session.getState().versions.length > 0 && covered(box, nodes) > 0) session.setState({ crowded: true });
    }

    update();
    const timer = setInterval(update, CHECK_EVERY_MS);
    const resizes = new ResizeObserver(update);
    if (cardRef.current) resizes.observe(cardRef.current);
    return () => {
      clearInterval(timer);
      resizes.disconnect();
    };
  }, [store, cardRef, node]);
}
