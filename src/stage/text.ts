const SANS = `-apple-system, BlinkMacSystemFont, "Segoe UI", Inter, Roboto, Helvetica, Arial, sans-serif`;
const MONO = `ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace`;

/** Each is also the class of the text that is set in it. */
export const FONTS = {
  title: `600 13px ${SANS}`,
  variable: `700 13px ${MONO}`,
  detail: `400 12px ${SANS}`,
  strong: `600 12px ${SANS}`,
  small: `600 11px ${SANS}`,
  note: `400 14px ${SANS}`,
  code: `400 12px ${MONO}`,
} as const;
export type Font = keyof typeof FONTS;

/** No label has room for more, so longer text is never measured. */
const LONGEST_LABEL = 80;
const MAX_CACHED_WIDTHS = 5000;
/** For where there is no canvas to measure on, as in Node. They err on the wide side. */
const GUESSED_CHARACTER_WIDTHS: Record<Font, number> = {
  title: 7.4,
  variable: 7.9,
  detail: 6.3,
  strong: 6.8,
  small: 6.3,
  note: 7,
  code: 7.3,
};

const widths = new Map<string, number>();
let context: OffscreenCanvasRenderingContext2D | null | undefined;

/** Measures on a canvas, which forces no page layout. */
export function textWidth(text: string, font: Font): number {
  const sample = text.slice(0, LONGEST_LABEL);
  const key = `${font} ${sample}`;
  let width = widths.get(key);
  if (width !== undefined) return width;
  context ??= typeof OffscreenCanvas === "undefined" ? null : new OffscreenCanvas(1, 1).getContext("2d");
  if (context) context.font = FONTS[font];
  width = context ? context.measureText(sample).width : sample.length * GUESSED_CHARACTER_WIDTHS[font];
  if (widths.size >= MAX_CACHED_WIDTHS) widths.clear();
  widths.set(key, width);
  return width;
}

/** Replaces what XML cannot hold, so that an exported picture always opens. */
export function printable(text: string): string {
  return text.replace(/\s/g, " ").replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** The text, cut short with an ellipsis if it is wider than `room`. */
export function fitText(text: string, font: Font, room: number): string {
  if (text.length <= LONGEST_LABEL && textWidth(text, font) <= room) return text;
  const characters = Array.from(text.slice(0, LONGEST_LABEL - 1));
  const cut = (length: number): string => `${characters.slice(0, length).join("").trimEnd()}…`;
  let [fits, tooLong] = [0, characters.length];
  while (tooLong - fits > 1) {
    const middle = (fits + tooLong) >> 1;
    if (textWidth(cut(middle), font) <= room) fits = middle;
    else tooLong = middle;
  }
  return cut(fits);
}
