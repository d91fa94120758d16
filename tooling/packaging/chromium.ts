import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { build } from "vite";

/** Bundles a program for a page, and gives what it leaves in `globalThis.answer`. */
export async function answerInChromium(folder, program) {
  writeFileSync(join(folder, "page.js"), program);
  const lib = { entry: "page.js", formats: ["iife"], name: "page" };
  const [{ output }] = await build({
    root: folder,
    configFile: false,
    logLevel: "error",
    build: { lib, write: false },
  });
  const browser = await chromium.launch({
    executablePath: process.env.BALLAST_CHROMIUM ?? "/usr/bin/chromium",
  });
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: output[0].code });
    return await page.evaluate("answer");
  } finally {
    await browser.close();
  }
}
