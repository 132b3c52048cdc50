import { TEXT } from "../network/samples";

const JSON_FIELDS = /\{([^{}]*)\}\s*(?::[^=]+)?=\s*\(?\s*await\s+[\w$.]+\.json\(/g;
const FORM_FIELDS = /\b(?:form\w*|data|body|fields)\.get(?:All)?\(\s*["'`]([\w-]+)["'`]/gi;

/** A body that a handler with this text can read: a form, JSON with the fields that it takes, or else lines of text. */
export function sampleBodyFor(code: string): Pick<RequestInit, "body" | "headers"> {
  if (code.includes(".formData(")) return { body: sampleForm(code) };
  const readsBytes = /\.(body|text\(|arrayBuffer\(|bytes\(|blob\()/.test(code);
  if (readsBytes && !/await\s+[\w$.]+\.json\(|JSON\.parse/.test(code)) return { body: TEXT };
  const names = Array.from(
    code.matchAll(JSON_FIELDS),
    ([, fields]) => fields.match(/(?<=^\s*|,\s*)[\w$]+/g) ?? [],
  ).flat();
  const mentioned = ["messages", "prompt"].filter((name) => code.includes(`.${name}`));
  const fields = names.length > 0 ? names : ["title", "text", ...mentioned];
  const json = Object.fromEntries(fields.map((name) => [name, sampleValue(name)]));
  return { body: `${JSON.stringify(json)}\n`, headers: { "content-type": "application/json" } };
}

function sampleValue(name: string): unknown {
  if (name === "messages") return [{ role: "user", content: "Name three long rivers." }];
  if (name === "stream") return true;
  if (/url$/i.test(name)) return "https://cdn.example/notes.txt";
  if (/^(n|id|count|limit|size|page)$/.test(name)) return 3;
  return /[^su]s$/.test(name) ? ["Nile", "Amazon", "Yangtze"] : "Name three long rivers.";
}

function sampleForm(code: string): FormData {
  const names = Array.from(code.matchAll(FORM_FIELDS), ([, name]) => name);
  const form = new FormData();
  for (const name of new Set(names.length > 0 ? names : ["title", "file"])) {
    const isFile = /file|image|photo|avatar|upload|attachment|video|audio/i.test(name);
    form.append(name, isFile ? new File([TEXT], "notes.txt", { type: "text/plain" }) : "Rivers");
  }
  return form;
}
