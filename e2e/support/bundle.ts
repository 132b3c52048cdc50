import { build } from "vite";
import { scriptText } from "../../vite.config";

/** A module and all that it imports, as a classic script that puts its exports in the global `name`. */
export async function bundle(entry: string, name: string): Promise<string> {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    plugins: [scriptText()],
    build: {
      write: false,
      minify: false,
      target: "es2022",
      lib: { entry, name, formats: ["iife"] },
      rolldownOptions: { output: { keepNames: true, strict: true } },
    },
  });
  return output[0].code;
}
