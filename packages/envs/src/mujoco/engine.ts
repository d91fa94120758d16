import { InputError } from "@ballast-rl/core-mdp";
import type { MainModule, MjData, MjModel } from "@mujoco/mujoco";

/** A compiled model and its working data, both in WebAssembly memory. */
export interface Compiled {
  readonly model: MjModel;
  readonly data: MjData;
}

/** One instance of MuJoCo, shared by the environments of one factory. */
export class Engine {
  private readonly abandoned = new FinalizationRegistry(free);

  private constructor(readonly mujoco: MainModule) {}

  static async start(): Promise<Engine> {
    const { default: instantiate } = await import("@mujoco/mujoco");
    const ignore = (): void => {};
    return new Engine(await instantiate({ print: ignore, printErr: ignore }));
  }

  /** The result is freed by `release`, or else once `owner` has been collected. */
  compile(mjcf: string, owner: object): Compiled {
    let model: MjModel;
    try {
      model = this.mujoco.MjModel.from_xml_string(mjcf);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message.split("\n")[0] : String(cause);
      throw new InputError(`MuJoCo cannot build a model with these parameters. ${reason}`, {
        cause,
      });
    }
    return this.adopt(model, owner);
  }

  /** Gives a model its working data, and frees both as `compile` does. */
  adopt(model: MjModel, owner: object): Compiled {
    const compiled = { model, data: new this.mujoco.MjData(model) };
    this.abandoned.register(owner, compiled, compiled);
    return compiled;
  }

  release(compiled: Compiled): void {
    this.abandoned.unregister(compiled);
    free(compiled);
  }
}

function free({ model, data }: Compiled): void {
  data.delete();
  model.delete();
}
