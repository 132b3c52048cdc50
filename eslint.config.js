import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Which folders under src/ each folder may import. */
const mayImport = {
  trace: [],
  engine: ["trace"],
  instrument: ["trace"],
  runtime: ["instrument", "engine", "trace"],
  sandbox: ["runtime", "trace"],
  model: ["trace"],
  analysis: ["model", "trace"],
  stage: ["model", "trace"],
  lessons: [],
  app: ["sandbox", "instrument", "analysis", "stage", "model", "lessons", "trace"],
  record: ["engine", "analysis", "model", "trace"],
  embed: ["app", "sandbox", "analysis", "stage", "model", "lessons", "trace"],
  pages: ["app", "runtime", "analysis", "stage", "model", "lessons", "trace"],
  cli: ["record", "runtime", "instrument", "engine", "analysis", "model", "trace"],
  vite: ["cli", "record", "instrument", "trace"],
};
const folders = Object.keys(mayImport);
const testCode = ["**/*.test.{ts,tsx}", "**/test-support/**"];

const importRules = Object.entries(mayImport).map(([folder, allowed]) => {
  const banned = folders.filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${banned.join("|")})(/|$)`,
      message: `src/${folder} may import ${allowed.join(", ") || "no other folder"}.`,
    },
    { regex: "^d3$", message: "Import d3's modules singly." },
  ];
  if (!["app", "embed", "pages"].includes(folder))
    patterns.push({
      regex: "^(react|react-dom|zustand)(/|$)",
      message: "React stays in src/app, src/embed and src/pages.",
    });
  return {
    files: [`src/${folder}/**/*.{ts,tsx}`],
    ignores: testCode,
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  { ignores: ["dist", "test-results", "playwright-report"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ["src/**/*.{ts,tsx}"],
    ignores: testCode,
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  {
    files: ["src/{app,embed,pages}/**/*.{ts,tsx}"],
    extends: [reactHooks.configs.flat.recommended],
    // This one only says what React Compiler would skip, and the build does not use it.
    rules: { "react-hooks/incompatible-library": "off" },
  },
  {
    // Sample programs run inside Streamscope, and some are wrong on purpose.
    files: ["e2e/cases/**", "src/lessons/**/*.js"],
    languageOptions: { globals: { ...globals.serviceworker, sim: "readonly" } },
    rules: { "@typescript-eslint/no-unused-vars": "off" },
  },
  { files: ["**/*.{cjs,cts}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  importRules,
);
