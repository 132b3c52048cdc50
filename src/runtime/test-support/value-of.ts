import { outputOf } from "./run";

const HELPERS = `const sleep = (ms) => new Promise((r) => setTimeout(r, ms));
  const failure = (promise) => promise.then(() => "no failure", (error) => error.name);
  const arrivals = async (response) => {
    const all = [];
    try { for await (const chunk of response.body) all.push(chunk.length + "@" + performance.now()); }
    catch (error) { all.push(error.name + "@" + performance.now()); }
    return all.join(" ");
  };
  const streamOf = (...texts) => ReadableStream.from(texts.map((text) => new TextEncoder().encode(text)));`;

/** Runs statements, and gives the value of the last line. They can use the helpers above. */
export async function valueOf(code: string): Promise<unknown> {
  const lines = code.trim().split("\n");
  const [json] = await outputOf(
    `${HELPERS}${lines.slice(0, -1).join("\n")}\nconsole.log(JSON.stringify(${lines.at(-1)}))`,
  );
  return JSON.parse(json);
}
