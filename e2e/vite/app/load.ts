import { greeting } from "./greeting";

interface Loaded {
  text: string;
  again: unknown;
}

export async function load(): Promise<Loaded> {
  const response = new Response(greeting());
  const text = await response.text(); // first
  const again = await response.json().catch(() => undefined); // second
  return { text, again };
}
