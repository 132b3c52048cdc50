import { add } from "./draw/svg";
import { clamp, grown } from "./geometry";
import { MARGIN } from "./layout/scale";
import type { Picture } from "./picture";
import { pictureStyles } from "./styles";
import type { Palette } from "./theme";

const PNG_SCALE = 2;
/** Browsers refuse a canvas with a much longer side. */
const LONGEST_PNG_SIDE = 16_384;
const LIVE_ATTRIBUTES = ["tabindex", "role", "aria-label", "aria-pressed", "aria-expanded", "aria-haspopup"];

/** The whole picture in an element of its own. It is shrunk to `maxWidth` only as far as its text can still be read. */
export function standaloneSvg(
  picture: Picture,
  colour: (name: keyof Palette) => string,
  maxWidth: number = Infinity,
): SVGSVGElement {
  const box = grown(picture.bounds, MARGIN);
  const { x, y, width, height } = box;
  const scale = clamp(maxWidth / width, picture.scales.smallest, 1);
  const size = { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
  const svg = add(undefined, "svg", { class: "ss-stage", ...size, viewBox: `${x} ${y} ${width} ${height}` });
  add(svg, "style").textContent = pictureStyles(colour);
  add(svg, "rect", { ...box, style: `fill:${colour("backdrop")}` });
  svg.append(picture.element.cloneNode(true));
  for (const element of svg.querySelectorAll(".ss-off, .ss-hit")) element.remove();
  for (const element of svg.querySelectorAll("[role]"))
    for (const name of LIVE_ATTRIBUTES) element.removeAttribute(name);
  return svg;
}

/** The picture as a file, in the stage's current theme. Colours are spelt out, for editors that know no CSS variables. */
export function pictureAsSvg(stage: SVGSVGElement, picture: Picture): string {
  const theme = getComputedStyle(stage);
  const svg = standaloneSvg(picture, (name) => theme.getPropertyValue(`--stage-${name}`).trim());
  return new XMLSerializer().serializeToString(svg);
}

export async function svgAsPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(image.width, image.height));
  if (scale < 1) throw new Error("It is too large for its text to be read in a PNG.");
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  const context = canvas.getContext("2d");
  if (!context) throw new Error("The browser could not make a canvas to draw it on.");
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
