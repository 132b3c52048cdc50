import { zlibSync } from "fflate";

const WIDTH = 300;
const HEIGHT = 200;
const SHORE = 128;
const SUN = { x: 196, y: 74, radius: 21 };

type Colour = [red: number, green: number, blue: number];

const RIDGES: { height: number; phase: number; colour: Colour }[] = [
  { height: 36, phase: 0.6, colour: [176, 98, 140] },
  { height: 24, phase: 3.9, colour: [112, 66, 128] },
  { height: 11, phase: 8.2, colour: [54, 42, 98] },
];

/** A PNG of a sunset over a lake. */
export function paintPicture(): Uint8Array<ArrayBuffer> {
  const rowLength = 1 + WIDTH * 3;
  const rows = new Uint8Array(rowLength * HEIGHT);
  for (let y = 0; y < HEIGHT; y++) {
    // Filter 1 stores each pixel as its difference from the one to its left.
    rows[y * rowLength] = 1;
    let left = [0, 0, 0];
    for (let x = 0; x < WIDTH; x++) {
      const pixel = (y < SHORE ? land(x, y) : lake(x, y)).map(Math.round);
      for (let i = 0; i < 3; i++) rows[y * rowLength + 1 + x * 3 + i] = pixel[i] - left[i];
      left = pixel;
    }
  }
  const header = Uint8Array.of(...bigEndian(WIDTH), ...bigEndian(HEIGHT), 8, 2, 0, 0, 0);
  const signature = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
  const sections = [section("IHDR", header), section("IDAT", zlibSync(rows)), section("IEND", new Uint8Array())];
  return Uint8Array.from([signature, ...sections].flat());
}

function land(x: number, y: number): Colour {
  const fromSun = Math.sqrt((x - SUN.x) ** 2 + (y - SUN.y) ** 2);
  let colour = mix(mix([44, 52, 128], [232, 108, 132], y / 78), [255, 196, 120], (y - 62) / 50);
  colour = mix(colour, [255, 226, 160], 0.75 * Math.max(0, 1 - fromSun / 85) ** 2);
  colour = mix(colour, [255, 248, 218], SUN.radius - fromSun);
  for (const { height, phase, colour: rock } of RIDGES) {
    const outline =
      Math.sin(x / 41 + phase) * 0.42 + Math.sin(x / 17 + phase * 2) * 0.17 + Math.sin(x / 6 + phase) * 0.04;
    colour = mix(colour, rock, y - (SHORE - height * (1 + outline)));
  }
  return colour;
}

function lake(x: number, y: number): Colour {
  const depth = y - SHORE;
  const ripple = Math.sin(depth * 1.15) * (0.6 + depth / 13);
  return mix(land(x + ripple, SHORE - depth * 1.15), [24, 44, 104], 0.22 + depth / 190);
}

function mix(from: Colour, to: Colour, amount: number): Colour {
  const share = Math.min(1, Math.max(0, amount));
  const channel = (i: number): number => from[i] + (to[i] - from[i]) * share;
  return [channel(0), channel(1), channel(2)];
}

function section(type: string, data: Uint8Array): number[] {
  const content = [...new TextEncoder().encode(type), ...data];
  return [...bigEndian(data.length), ...content, ...bigEndian(crc32(content))];
}

function bigEndian(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);
}

function crc32(bytes: number[]): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
