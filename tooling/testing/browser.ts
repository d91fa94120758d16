import { type Browser, chromium } from "playwright-core";

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: process.env.BALLAST_CHROMIUM ?? "/usr/bin/chromium" });
}
