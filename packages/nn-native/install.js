// Builds the kernels now, so that their first use need not. An install never fails for want of them.
import { existsSync } from "node:fs";

// A checkout is installed before it is built.
if (existsSync(new URL("dist/node.js", import.meta.url))) {
  try {
    const { loadAddon } = await import("./dist/node.js");
    await loadAddon();
  } catch (error) {
    console.error(`Ballast will use its WebAssembly kernels. ${error.message}`);
  }
}
