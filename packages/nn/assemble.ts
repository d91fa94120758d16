import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/** Compiles `assembly/` to a WebAssembly module. */
async function assemble(): Promise<Uint8Array> {
  let compiled: Uint8Array = new Uint8Array();
  const flags = "-o kernels.wasm -O3 --enable simd --runtime stub --noAssert".split(" ");
  const { error, stderr } = await asc.main(
    ["assembly/index.ts", "--baseDir", fileURLToPath(new URL(".", import.meta.url)), ...flags],
    {
      writeFile(_name, contents): void {
        if (contents instanceof Uint8Array) compiled = contents;
      },
    },
  );
  if (error) throw new Error(stderr.toString(), { cause: error });

  // Engines do not inline WebAssembly, and a call in a loop spills every vector register.
  const module = binaryen.readBinary(compiled);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(1000);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

mkdirSync("build", { recursive: true });
writeFileSync("build/kernels.wasm", await assemble());
