import { InputError } from "@ballast-rl/core-mdp";
import { Piscina } from "piscina";
import { EXITED } from "../cli/user-modules.js";

/** Worker threads that run users' modules, and can be stopped with tasks in flight. */
export class Pool<Task, Result> {
  readonly #threads: Piscina<Task, Result>;
  #isDestroyed = false;

  constructor(options: ConstructorParameters<typeof Piscina>[0]) {
    this.#threads = new Piscina(options);
  }

  async run(task: Task): Promise<Result> {
    // Piscina would start new threads.
    if (this.#isDestroyed) throw new Error("The threads have been stopped.");
    return this.#threads.run(task).catch((error: Error) => {
      throw /^worker exited with code/.test(error?.message) ? new InputError(EXITED) : error;
    });
  }

  destroy(): Promise<void> {
    this.#isDestroyed = true;
    // Piscina takes a reply that was already on its way for an error.
    return this.#threads.on("error", () => {}).destroy();
  }
}

/** @param name - The export of the jobs' worker that each task goes to. */
export function jobPool<Task, Result>(maxThreads: number, name = "default"): Pool<Task, Result> {
  const filename = new URL("./worker.js", import.meta.url).href;
  return new Pool({ filename, name, minThreads: 0, maxThreads, idleTimeout: 1000 });
}
