const LIGHT = {
  backdrop: "#f6f8fa",
  card: "#ffffff",
  spent: "#f1f3f6",
  border: "#b9c2d0",
  track: "#ebeef4",
  wire: "#d0d8e5",
  "wire-ended": "#e3e7ee",
  ink: "#1a2130",
  muted: "#556075",
  "on-fill": "#ffffff",
  response: "#e7edfd",
  "response-border": "#9db4f2",
  request: "#e2f4ef",
  "request-border": "#7fc4b2",
  fold: "#eceef3",
  accent: "#1f5ae0",
  "accent-soft": "#a9c2fa",
  text: "#0b7468",
  value: "#4b4fc4",
  locked: "#b04e09",
  disturbed: "#7736e6",
  used: "#be185d",
  "locked-wash": "#fdeedd",
  "disturbed-wash": "#f0e8ff",
  "bodyUsed-wash": "#fde6f0",
  good: "#15703a",
  pressure: "#9a4a06",
  "pressure-soft": "#f8d58f",
  "pressure-wash": "#fffaeb",
  held: "#f7c572",
  queued: "#f09a0b",
  bad: "#c42020",
  "bad-soft": "#f5bcbc",
  "bad-wash": "#fef3f3",
};

export type Palette = typeof LIGHT;

const DARK: Palette = {
  backdrop: "#0f131b",
  card: "#1d2431",
  spent: "#171c27",
  border: "#465269",
  track: "#0f131b",
  wire: "#333e52",
  "wire-ended": "#212937",
  ink: "#e8ecf4",
  muted: "#a3aec2",
  "on-fill": "#0d1118",
  response: "#18233f",
  "response-border": "#3f5a9e",
  request: "#122b2a",
  "request-border": "#2f7063",
  fold: "#252d3c",
  accent: "#74a5ff",
  "accent-soft": "#31549c",
  text: "#4fd1bd",
  value: "#a5a9ff",
  locked: "#f2a65a",
  disturbed: "#bfa0ff",
  used: "#f78ab8",
  "locked-wash": "#3a2814",
  "disturbed-wash": "#2c2347",
  "bodyUsed-wash": "#3d1d2c",
  good: "#68d391",
  pressure: "#f6c066",
  "pressure-soft": "#6d4c14",
  "pressure-wash": "#2b2517",
  held: "#b58222",
  queued: "#f5b13d",
  bad: "#ff8c8c",
  "bad-soft": "#6e2b30",
  "bad-wash": "#2a1a20",
};

/** A colour that follows the `color-scheme` of the page. */
export function eitherColour(name: keyof Palette): string {
  return `light-dark(${LIGHT[name]},${DARK[name]})`;
}

function variables(palette: Palette): string {
  return Object.entries(palette)
    .map(([name, colour]) => `--stage-${name}:${colour}`)
    .join(";");
}

// A browser drops a whole rule for one selector that it does not know, so :host-context has its own.
export const THEMES = `
.ss-stage{${variables(LIGHT)}}
[data-theme="dark"] .ss-stage,:host([data-theme="dark"]) .ss-stage{${variables(DARK)}}
:host-context([data-theme="dark"]) .ss-stage:not([data-theme="light"] *,:host([data-theme="light"]) *){${variables(DARK)}}
`;
