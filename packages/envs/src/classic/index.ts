import type { EnvDefinition } from "../definition.js";
import { acrobot } from "./acrobot.js";
import { cartPole } from "./cart-pole.js";
import { continuousMountainCar, mountainCar } from "./mountain-car.js";
import { pendulum } from "./pendulum.js";
import { defineTask } from "./task.js";

export const CLASSIC_ENVS: readonly EnvDefinition[] = [
  defineTask("CartPole-v0", cartPole, 200),
  defineTask("CartPole-v1", cartPole, 500),
  defineTask("Pendulum-v1", pendulum, 200),
  defineTask("Acrobot-v1", acrobot, 500),
  defineTask("MountainCar-v0", mountainCar, 200),
  defineTask("MountainCarContinuous-v0", continuousMountainCar, 999),
];
