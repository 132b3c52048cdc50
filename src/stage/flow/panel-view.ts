import { flowOf } from "../../model/flow";
import type { Replay } from "../../trace/replay";
import { DetailPicture } from "../draw/detail-picture";
import { Label } from "../draw/label";
import { add, set, translate } from "../draw/svg";
import type { Point } from "../geometry";
import { printable } from "../text";
import { PANEL } from "./metrics";
import type { Tile } from "./tiles";
import { addCount, addPaceTag } from "./trim";
import { cardTitle, subtitleOf } from "./words";

export interface PanelView {
  readonly element: SVGGElement;
  readonly detail: DetailPicture;
  /** What to add to a point in `detail` to get its place in the whole picture. */
  readonly offset: Point;
}

const CLOSE_SIGN = "M-4-4l8 8M4-4l-8 8";
const CLOSE_ROOM = 34;

/** An open card: a header that closes it, above the Detail of its nodes. */
export function panelView(
  replay: Replay,
  { stack, box }: Tile,
  inside: NonNullable<Tile["inside"]>,
  setsPace: boolean,
): PanelView {
  const flow = flowOf(replay);
  const card = flow.cards[inside.card];
  const { width, height } = box;
  const element = add(undefined, "g", {
    class: "ss-open-card",
    transform: translate(box),
    "data-pace": setsPace || undefined,
  });
  add(element, "rect", { class: "ss-panel", width, height, rx: 14 });

  const label = printable(`${card.name}, open`);
  const header = add(element, "g", {
    class: "ss-handle",
    role: "button",
    tabindex: 0,
    "aria-expanded": true,
    "aria-label": label,
    "data-toggles": stack,
  });
  add(header, "rect", { class: "ss-hit", width, height: PANEL.header });
  add(header, "path", { class: "ss-glyph", d: CLOSE_SIGN, transform: translate({ x: width - 20, y: 20 }) });
  const room = width - PANEL.padding - CLOSE_ROOM;
  const { text, font } = cardTitle(flow, card);
  const taken = new Label(header, { x: PANEL.padding + 2, y: 24, font, room }, text).width + 10;
  new Label(header, { x: PANEL.padding + 2 + taken, y: 24, font: "detail", room: room - taken }).say(
    subtitleOf(replay, flow, card, false),
  );

  const { bounds } = inside.layout;
  const corner = { x: Math.round((width - bounds.width) / 2 - bounds.x), y: PANEL.header - bounds.y };
  const detail = new DetailPicture(replay, inside.layout);
  set(detail.element, { transform: translate(corner) });
  element.append(detail.element);
  if (setsPace) addPaceTag(element);
  addCount(element, card, flow.stacks[stack].cards, card.id, box);
  return { element, detail, offset: { x: box.x + corner.x, y: box.y + corner.y } };
}
