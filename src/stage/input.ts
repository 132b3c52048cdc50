import type { StackId } from "../model/flow/types";
import type { NodeId } from "../trace/types";
import { centreOf, type Point } from "./geometry";
import type { BadgeName, StageHandlers } from "./types";

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** What the stage deals with itself. */
export interface OwnHandlers {
  /** A node is reached by keyboard. */
  onFocus(node: NodeId): void;
  /** A card is to be opened or closed. */
  onToggle(stack: StackId): void;
}

/** Turns pointer and keyboard events into the handlers' calls. */
export function listen(svg: SVGSVGElement, handlers: StageHandlers, { onFocus, onToggle }: OwnHandlers): void {
  let hovered: NodeId | undefined;
  const hover = (node: NodeId | undefined): void => {
    if (node !== hovered) handlers.onHover((hovered = node));
  };

  function activate(target: EventTarget | null): void {
    const chunk = idAt(target, "data-chunk");
    const node = idAt(target, "data-about") ?? nodeAt(target);
    const badge = closest(target, "[data-badge]")?.getAttribute("data-badge");
    const counted = idAt(target, "data-count-of");
    const toggled = idAt(target, "data-toggles");
    const anchor = (): DOMRect => (closest(target, "[role=button]") ?? svg).getBoundingClientRect();
    if (chunk !== undefined) handlers.onSelect({ chunk });
    else if (counted !== undefined) handlers.onStack(counted, anchor());
    else if (toggled !== undefined) onToggle(toggled);
    else if (node === undefined) handlers.onSelect(undefined);
    else if (badge) handlers.onBadge(node, badge as BadgeName, anchor());
    else handlers.onSelect({ node });
  }

  svg.addEventListener("click", ({ target }) => activate(target));
  svg.addEventListener("pointerover", ({ target }) => hover(nodeAt(target)));
  svg.addEventListener("pointerleave", () => hover(undefined));
  svg.addEventListener("focusout", () => hover(undefined));
  svg.addEventListener("focusin", ({ target }) => {
    const node = nodeAt(target);
    if (node === undefined || !closest(target, ":focus-visible")) return;
    hover(node);
    onFocus(node);
  });
  svg.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (key === "Escape") return handlers.onSelect(undefined);
    if (key === "Enter" || key === " ") activate(target);
    else if (key in DIRECTIONS) neighbour(svg, target, DIRECTIONS[key])?.focus({ preventScroll: true });
    else return;
    // The page may use the same keys to play and step.
    event.preventDefault();
    event.stopPropagation();
  });
}

function closest(target: EventTarget | null, selector: string): Element | undefined {
  return (target instanceof Element && target.closest(selector)) || undefined;
}

function idAt(target: EventTarget | null, attribute: string): number | undefined {
  const element = closest(target, `[${attribute}]`);
  return element && Number(element.getAttribute(attribute));
}

function nodeAt(target: EventTarget | null): NodeId | undefined {
  return idAt(target, "data-node") ?? idAt(target, "data-mark");
}

/** The nearest node, badge or chunk in a direction, favouring what lies straight ahead. */
function neighbour(svg: SVGSVGElement, from: EventTarget | null, direction: Point): SVGElement | undefined {
  if (!(from instanceof Element)) return undefined;
  const origin = centreOf(from.getBoundingClientRect());
  let nearest: { element?: SVGElement; cost: number } = { cost: Infinity };
  for (const element of svg.querySelectorAll<SVGElement>("[role=button]")) {
    const { x, y } = centreOf(element.getBoundingClientRect());
    const ahead = (x - origin.x) * direction.x + (y - origin.y) * direction.y;
    const aside = Math.abs((x - origin.x) * direction.y + (y - origin.y) * direction.x);
    const cost = ahead + 3 * aside;
    if (ahead > 1 && ahead > aside / 3 && cost < nearest.cost) nearest = { element, cost };
  }
  return nearest.element;
}
