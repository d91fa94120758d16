import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { launchChromium } from "../testing/browser.js";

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
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.addScriptTag({ content: output[0].code });
    if (errors.length > 0) throw errors[0];
    return await page.evaluate("answer");
  } finally {
    await browser.close();
  }
}
