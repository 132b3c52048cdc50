// npm runs this before it packs, and after it installs in a checkout or from a git URL, where dist/ has to be built.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// Whoever runs `npm ci` builds next, or has no use for a build. Installing from git runs `npm install` in its clone.
const isNeeded = process.env.npm_command !== "ci";
// Output goes to stderr, since scripts read the tarball's name from that of `npm pack`.
if (isNeeded && existsSync("node_modules/vite")) execSync("npm run build", { stdio: ["ignore", 2, 2] });
