import { flowRules } from "./flow/styles";
import { FONTS } from "./text";
import type { Palette } from "./theme";

/** The rules of the picture. A style element in an svg reaches the whole page, so each is scoped to the stage. */
export function pictureStyles(colour: (name: keyof Palette) => string): string {
  const rules: Record<string, string> = {
    text: `fill:${colour("ink")};white-space:pre;letter-spacing:0;text-rendering:geometricPrecision`,
    ...Object.fromEntries(Object.entries(FONTS).map(([name, font]) => [`.ss-${name}`, `font:${font}`])),
    ".ss-detail,.ss-code": `fill:${colour("muted")}`,
    "[data-tone=busy]": `fill:${colour("accent")}`,
    "[data-tone=pressure]": `fill:${colour("pressure")}`,
    "[data-tone=good]": `fill:${colour("good")}`,
    "[data-tone=bad]": `fill:${colour("bad")}`,
    ".ss-inverse": `fill:${colour("on-fill")}`,
    ".ss-hit": "fill:transparent",
    ".ss-off": "display:none",

    ".ss-shape": `fill:${colour("card")};stroke:${colour("border")};stroke-width:1.25`,
    ".ss-glyph": `fill:none;stroke:${colour("muted")};stroke-width:1.5;stroke-linecap:round;stroke-linejoin:round`,
    ".ss-rule": `fill:none;stroke:${colour("border")}`,
    ".ss-tee": `fill:${colour("ink")};stroke:${colour("ink")}`,
    ".ss-response": `fill:${colour("response")};stroke:${colour("response-border")}`,
    ".ss-request": `fill:${colour("request")};stroke:${colour("request-border")}`,
    ".ss-fold": `fill:${colour("fold")}`,
    ".ss-vacancy": `fill:none;stroke:${colour("muted")};stroke-dasharray:3 3;stroke-opacity:.7`,
    ".ss-hidden-copy,[data-state=released] .ss-shape": "stroke-dasharray:5 3",
    "[data-state=closed] .ss-shape,[data-state=released] .ss-shape": `fill:${colour("spent")}`,
    "[data-state^=error] .ss-shape,[data-state=failed] .ss-shape:not(.ss-tee)": `fill:${colour("bad-wash")};stroke:${colour("bad")}`,

    ".ss-track": `fill:${colour("track")}`,
    "[data-state=closed] .ss-track,[data-state=errored] .ss-track": `fill:none;stroke:${colour("border")};stroke-opacity:.6`,
    "[data-backpressure=true] .ss-track": `fill:${colour("pressure-soft")};fill-opacity:.55`,
    ".ss-water-mark": `stroke:${colour("muted")};stroke-width:1.5;stroke-dasharray:3 2`,
    "[data-backpressure=true] .ss-water-mark": `stroke:${colour("pressure")}`,
    "[data-state=closed] .ss-water-mark,[data-state=errored] .ss-water-mark": "display:none",

    ".ss-badge rect": `fill:transparent;stroke:${colour("border")};stroke-dasharray:3 2`,
    ".ss-badge text": `font:${FONTS.detail};fill:${colour("muted")}`,
    ".ss-badge[data-on=true] rect": "stroke:none;stroke-dasharray:none",
    ".ss-badge[data-on=true] text": `font:${FONTS.strong};fill:${colour("on-fill")}`,
    "[data-badge=locked][data-on=true] rect": `fill:${colour("locked")}`,
    "[data-badge=disturbed][data-on=true] rect": `fill:${colour("disturbed")}`,
    "[data-badge=bodyUsed][data-on=true] rect": `fill:${colour("used")}`,
    ".ss-badge[data-on=true][data-fresh] rect": "stroke-width:7;stroke-opacity:.28",
    "[data-badge=locked][data-on=true][data-fresh] rect": `stroke:${colour("locked")}`,
    "[data-badge=disturbed][data-on=true][data-fresh] rect": `stroke:${colour("disturbed")}`,
    "[data-badge=bodyUsed][data-on=true][data-fresh] rect": `stroke:${colour("used")}`,

    ".ss-wire": `fill:none;stroke:${colour("wire")};stroke-width:10;stroke-linejoin:round`,
    ".ss-relay .ss-wire": `stroke:${colour("muted")};stroke-width:2.5;stroke-dasharray:.1 6;stroke-linecap:round`,
    "[data-flow=ended]:not(.ss-relay) .ss-wire": `stroke:${colour("wire-ended")}`,
    "[data-flow=released] .ss-wire": `stroke:${colour("border")};stroke-width:1.5;stroke-dasharray:4 4`,
    "[data-flow=errored] .ss-wire": `stroke:${colour("bad-soft")}`,
    "[data-flow=backpressure] .ss-wire": `stroke:${colour("pressure-soft")}`,
    ".ss-wire-sign": `fill:none;stroke:${colour("muted")};stroke-width:1.5;stroke-linecap:round;stroke-linejoin:round`,
    "[data-flow=backpressure] .ss-wire-sign": `stroke:${colour("pressure")}`,
    "[data-flow=errored] .ss-wire-sign": `stroke:${colour("bad")}`,
    ".ss-edge[data-lit] .ss-wire": `stroke:${colour("accent-soft")};stroke-width:14;stroke-dasharray:none`,

    ".ss-chunk rect": `fill:${colour("accent")};stroke:${colour("card")}`,
    ".ss-chunk[data-content=text] rect": `fill:${colour("text")}`,
    ".ss-chunk[data-content=value] rect": `fill:${colour("value")}`,
    ".ss-chunk[data-zero-copy] rect": `stroke:${colour("good")};stroke-width:3;stroke-dasharray:3 2`,
    ".ss-chunk[data-lit] rect": `stroke:${colour("ink")};stroke-width:2.5`,
    ".ss-signal rect": `fill:${colour("ink")};stroke:${colour("backdrop")}`,
    ".ss-callout rect,[data-signal=error] rect,[data-signal=abort] rect": `fill:${colour("bad")}`,
    "[data-signal=close] rect,[data-signal=done] rect": `fill:${colour("good")}`,

    ".ss-mark path": `fill:${colour("accent")};stroke:${colour("backdrop")};stroke-width:1.5;stroke-linejoin:round`,
    "[data-severity=warning] path": `fill:${colour("pressure")}`,
    "[data-severity=error] path": `fill:${colour("bad")}`,
    "[data-node][data-marked=warning] .ss-shape": `stroke:${colour("pressure")};stroke-width:1.75`,
    "[data-node][data-marked=error] .ss-shape": `stroke:${colour("bad")};stroke-width:1.75`,
    "[data-node][data-lit] .ss-shape": `stroke:${colour("accent")};stroke-width:2`,
    "[data-node][data-selected] .ss-shape": `stroke:${colour("accent")};stroke-width:3`,
  };
  return scoped({ ...rules, ...flowRules(colour) });
}

/** What only a live stage needs. */
export const INTERACTION_STYLES = scoped({
  "[role=button],[data-node]": "cursor:pointer;outline:none",
  ".ss-signal,.ss-callout,.ss-edge,.ss-scroll-bar": "pointer-events:none",
  ".ss-scroll-bar": "fill:var(--stage-muted);opacity:.45",
  ".ss-line .ss-wire": "transition:stroke .25s",
  ".ss-open-card>.ss-handle:hover .ss-glyph": "stroke:var(--stage-accent)",
  ".ss-open-card:has(>.ss-handle:focus-visible)>.ss-panel,.ss-count:focus-visible rect":
    "stroke:var(--stage-ink);stroke-width:3",
  ".ss-count:hover rect": "fill:var(--stage-accent)",
  "[data-node]:hover .ss-shape": "stroke:var(--stage-accent)",
  "[data-node]:has(.ss-handle:focus-visible) .ss-shape,[data-node]:focus-visible .ss-shape":
    "stroke:var(--stage-ink)!important;stroke-width:3!important",
  ".ss-badge:hover rect": "stroke:var(--stage-ink)!important",
  ".ss-badge:focus-visible rect,.ss-chunk:focus-visible rect":
    "stroke:var(--stage-ink)!important;stroke-width:2.5!important;stroke-dasharray:none",
});

export function themedColour(name: keyof Palette): string {
  return `var(--stage-${name})`;
}

function scoped(rules: Record<string, string>): string {
  return Object.entries(rules)
    .map(([selectors, rule]) => `${selectors.replace(/(^|,)/g, "$1.ss-stage ")}{${rule}}`)
    .join("\n");
}
