import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { courseData } from "./src/lessons/compile/plugin.ts";
import { scriptText } from "./vite.config.ts";

const testFiles = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((file) => /\.test\.tsx?$/.test(file))
  .map((file) => `src/${file.replaceAll("\\", "/")}`);

// A mock cannot replace a module that an earlier file has loaded, and would still be there for a later file.
const filesThatMock = testFiles.filter((file) => /\bvi\.(mock|doMock)\(/.test(readFileSync(file, "utf8")));

export default defineConfig({
  plugins: [scriptText(), courseData()],
  test: {
    testTimeout: 60_000,
    maxWorkers: availableParallelism(),
    setupFiles: "src/test-support/clean-up.ts",
    projects: [
      {
        extends: true,
        // Loading the engine again for each file would take as long as running the tests.
        test: { name: "shared", include: ["src/**/*.test.{ts,tsx}"], exclude: filesThatMock, isolate: false },
      },
      { extends: true, test: { name: "isolated", include: filesThatMock } },
    ],
  },
});
