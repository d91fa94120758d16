import { createRequire } from "node:module";
import { join } from "node:path";
import { beside, hasPythonModule } from "../process.js";

/** The command that times a library's step, given a problem and the seconds to spend. */
export type Commands = Readonly<Record<string, readonly string[]>>;

export function ownCommands(backends: readonly string[]): Commands {
  return Object.fromEntries(
    backends.map((name) => [name, [process.execPath, beside("time-step.js"), name]]),
  );
}

/** The peers that are installed, and the names of those that are not. */
export function peerCommands(python: string): { peers: Commands; absent: string[] } {
  const jaxJs = resolveJaxJs();
  const candidates = Object.entries({
    pytorch: hasPythonModule(python, "torch") && [python, beside("peers/step_torch.py")],
    jax: hasPythonModule(python, "optax") && [python, beside("peers/step_jax.py")],
    "jax-js": jaxJs !== undefined && [process.execPath, beside("peers/step_jax_js.mjs"), jaxJs],
  });
  return {
    peers: Object.fromEntries(
      candidates.flatMap(([name, command]) => (command ? [[name, command]] : [])),
    ),
    absent: candidates.flatMap(([name, command]) => (command ? [] : [name])),
  };
}

/** From the working directory's packages. */
function resolveJaxJs(): string | undefined {
  try {
    return createRequire(join(process.cwd(), "package.json")).resolve("@jax-js/jax");
  } catch {
    return undefined;
  }
}
