// Kept apart from the codec, so that telling a link from a page of the app loads no compressor.

/** Some mail programs percent-encode the equals sign, and a raw message shows it as =3D. */
export const SHARE_PREFIX = /^#share(=3D|=|%3D|$)/i;
export const CODE_PREFIX = /^#code(=|%3D)/i;

/** Whether the hash of an address carries a program. */
export function isProgramLink(hash: string): boolean {
  return SHARE_PREFIX.test(hash) || CODE_PREFIX.test(hash);
}
