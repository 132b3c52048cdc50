import type { Page } from "@playwright/test";

/** The text in the editor. Of a long program, only the lines near the view. */
export async function programText(page: Page): Promise<string> {
  return (await page.locator(".cm-line, .code-line").allTextContents()).join("\n");
}
