import { FONTS } from "../text";
import type { Palette } from "../theme";

/** What Flow adds to the rules of the picture. */
export function flowRules(colour: (name: keyof Palette) => string): Record<string, string> {
  return {
    // A card's look follows its phase, not the state of the node that stands for it.
    ".ss-card .ss-shape:not(.ss-tee)": `fill:${colour("card")};stroke-dasharray:none`,
    ".ss-card[data-role=fetch] .ss-shape,.ss-card[data-role=message] .ss-shape": `fill:${colour("response")};stroke:${colour("response-border")}`,
    ".ss-card[data-pace] .ss-shape": `fill:${colour("pressure-wash")};stroke:${colour("locked")};stroke-width:2`,
    ".ss-card[data-phase=unborn] .ss-shape": `fill:${colour("backdrop")};stroke:${colour("border")};stroke-width:1.25;stroke-dasharray:4 4`,
    ".ss-card[data-phase=unborn] text": `fill:${colour("muted")}`,
    ".ss-card[data-phase=unborn] .ss-badge,.ss-card[data-phase=unborn] .ss-pace": "display:none",
    ".ss-card[data-phase=unborn] .ss-tag text": `fill:${colour("on-fill")}`,
    ".ss-card[data-phase=failed] .ss-shape:not(.ss-tee)": `fill:${colour("bad-wash")};stroke:${colour("bad")}`,
    ".ss-card[data-marked=warning] .ss-shape.ss-shape": `stroke:${colour("pressure")}`,
    ".ss-card[data-marked=error] .ss-shape.ss-shape": `stroke:${colour("bad")}`,
    ".ss-card[data-lit] .ss-shape.ss-shape,.ss-card[data-selected] .ss-shape.ss-shape": `stroke:${colour("accent")}`,
    "[data-crossing] > .ss-handle > .ss-shape,[data-crossing] > .ss-shape": "stroke-dasharray:9 4;stroke-width:2",
    ".ss-under": `fill:${colour("card")};stroke:${colour("border")}`,
    ".ss-halo": "fill:none;stroke-width:9;stroke-opacity:.3",
    "[data-ended=done] .ss-halo": `stroke:${colour("good")}`,
    "[data-ended=cancelled] .ss-halo": `stroke:${colour("muted")}`,
    "[data-ended=failed] .ss-halo": `stroke:${colour("bad")}`,
    ".ss-panel": `fill:${colour("spent")};stroke:${colour("border")};stroke-width:1.25`,
    "[data-pace]>.ss-panel": `stroke:${colour("locked")};stroke-width:2`,

    ".ss-cell": `fill:${colour("wire")};fill-opacity:.7`,
    ".ss-cell.ss-filled": `fill:${colour("queued")};fill-opacity:1`,

    ".ss-tag rect": `fill:${colour("ink")}`,
    ".ss-pace rect": `fill:${colour("locked")}`,
    ".ss-count[data-picked] rect": `fill:${colour("accent")}`,
    ".ss-card .ss-badge[data-form=small] text": `font:${FONTS.small}`,
    ".ss-card .ss-badge[data-on=false] rect": `fill:${colour("backdrop")}`,
    ".ss-badge path": `fill:none;stroke:${colour("muted")};stroke-opacity:.6;stroke-width:1.4;stroke-linecap:round;stroke-linejoin:round`,
    // Pipes lock and disturb nearly everything, so a sign that is on is only tinted.
    ...Object.fromEntries(
      (["locked", "disturbed", "bodyUsed"] as const).flatMap((badge) => {
        const sign = `[data-form=sign][data-badge=${badge}][data-on=true]`;
        const ink = colour(badge === "bodyUsed" ? "used" : badge);
        return [
          [`${sign} rect`, `fill:${colour(`${badge}-wash`)};stroke:${ink};stroke-opacity:.55`],
          [`${sign} path`, `stroke:${ink};stroke-opacity:1`],
        ];
      }),
    ),

    ".ss-line .ss-wire": "stroke-width:9",
    ".ss-line[data-flow=backpressure] .ss-wire": `stroke:${colour("held")}`,
    ".ss-line.ss-relay .ss-wire": "stroke-width:3",
    ".ss-line[data-flow=unborn] .ss-wire": `stroke:${colour("border")};stroke-width:1.25;stroke-dasharray:4 4`,
    ".ss-line.ss-call .ss-wire": `stroke:${colour("muted")};stroke-width:1.5;stroke-dasharray:6 4`,
    ".ss-line[data-lit] .ss-wire.ss-wire": `stroke:${colour("accent-soft")}`,
    ".ss-dot[data-content=value] rect": "rx:7px",
    ".ss-dot[data-content=text] rect": "rx:1px",
    ".ss-chunk.ss-dot:not([data-lit]) rect": `stroke:${colour("backdrop")};stroke-width:1.5`,
  };
}
