import { expect, type Locator, type Page } from "@playwright/test";

export function editor(page: Page): Locator {
  return page.getByRole("textbox", { name: "Program" });
}

export async function typeProgram(page: Page, source: string): Promise<void> {
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

export async function openLesson(page: Page, id: string): Promise<void> {
  await page.goto(`/#lesson=${id}`);
  await expect(page.locator(`[data-lesson=${id}]`)).toBeVisible();
  await expect(editor(page)).toBeVisible();
}

export function navLink(page: Page, name: "Course" | "Playground"): Locator {
  return page.getByRole("navigation", { name: "Main" }).getByRole("link", { name });
}
