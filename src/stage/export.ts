import { add } from "./draw/svg";
import { grown, type Box } from "./geometry";
import { pictureStyles } from "./styles";

const MARGIN = 24;
const PNG_SCALE = 2;
/** Browsers refuse a canvas with a much longer side. */
const LONGEST_PNG_SIDE = 8192;
const LIVE_ATTRIBUTES = ["tabindex", "role", "aria-pressed"];

/** The whole picture as a file of its own, in the current theme. Colours are spelt out, for editors that know no CSS variables. */
export function pictureAsSvg(stage: SVGSVGElement, scene: SVGGElement | undefined, bounds: Box): string {
  const theme = getComputedStyle(stage);
  const colour = (name: string): string => theme.getPropertyValue(`--stage-${name}`).trim();
  const box = grown(bounds, MARGIN);
  const { x, y, width, height } = box;
  const svg = add(undefined, "svg", { class: "ss-stage", width, height, viewBox: `${x} ${y} ${width} ${height}` });
  add(svg, "style").textContent = pictureStyles(colour);
  add(svg, "rect", { ...box, fill: colour("backdrop") });
  if (scene) svg.append(scene.cloneNode(true));
  for (const element of svg.querySelectorAll(".ss-off, .ss-hit")) element.remove();
  for (const element of svg.querySelectorAll("[role]"))
    for (const name of LIVE_ATTRIBUTES) element.removeAttribute(name);
  return new XMLSerializer().serializeToString(svg);
}

export async function svgAsPng(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(PNG_SCALE, LONGEST_PNG_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  const context = canvas.getContext("2d");
  if (!context)
    throw new Error("The browser could not make a canvas to draw the PNG on. Save the picture as SVG instead.");
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
