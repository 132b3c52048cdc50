import { BASE_URL } from "../world/location";

/** Not one that a worker is likely to have stored while installing, so that a first visit can miss. */
export const PAGE = "/articles/rivers.html";

const DESTINATIONS: [destination: string, extensions: RegExp, example: string][] = [
  ["document", /(\.html?|\/)$/, PAGE],
  ["image", /\.(png|jpe?g|gif|webp|avif|svg|ico)$/, "/images/lake.png"],
  ["video", /\.(mp4|webm|mov)$/, "/films/river.mp4"],
  ["audio", /\.(mp3|ogg|wav)$/, "/sounds/rain.mp3"],
  ["style", /\.css$/, "/styles/rivers.css"],
  ["script", /\.m?js$/, "/scripts/rivers.js"],
  ["font", /\.(woff2?|ttf)$/, "/fonts/text.woff2"],
];

/** What a page would be fetching such a URL for, as `request.destination` says it. */
export function destinationOf(url: string): string {
  const { pathname } = new URL(url, BASE_URL);
  if (pathname.startsWith("/api/")) return "";
  return DESTINATIONS.find(([, extensions]) => extensions.test(pathname))?.[0] ?? "";
}

/** A URL of the kind that a destination or a media type names, such as "image" or "video/mp4". */
export function exampleOf(kind: string): string | undefined {
  return DESTINATIONS.find(([destination]) => kind.replace(/\/.*/, "") === destination)?.[2];
}
