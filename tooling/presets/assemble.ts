// Compiles a package's `assembly/` folder to `build/kernels.wasm`: assemble.ts LARGEST_INLINED_FUNCTION

import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/**
 * Engines do not inline WebAssembly, and a call in a loop spills every vector register. But they
 * optimise a function only for its next call, so one that is called once must stay small.
 */
async function assemble(largestInlined: number): Promise<Uint8Array> {
  let compiled: Uint8Array = new Uint8Array();
  const flags = "-O3 --enable simd --runtime stub --noAssert --uncheckedBehavior always".split(" ");
  const { error, stderr } = await asc.main(
    ["assembly/index.ts", "-o", "kernels.wasm", "--use", "abort=", "--debug", ...flags],
    {
      writeFile(_name, contents): void {
        if (contents instanceof Uint8Array) compiled = contents;
      },
    },
  );
  if (error) throw new Error(stderr.toString(), { cause: error });

  const module = binaryen.readBinary(compiled);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals, NontrappingFPToInt } =
    binaryen.Features;
  module.setFeatures(
    SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals | NontrappingFPToInt,
  );
  // The functions keep their names, for profiles.
  binaryen.setDebugInfo(true);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(largestInlined);
  binaryen.setAlwaysInlineMaxSize(20);
  binaryen.setOneCallerInlineMaxSize(largestInlined);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

mkdirSync("build", { recursive: true });
writeFileSync("build/kernels.wasm", await assemble(Number(process.argv[2])));
