/** The time limits that Gymnasium, PyBullet, Gymnasium-Robotics and panda-gym register. The first match counts. */
const TIME_LIMITS: readonly (readonly [id: RegExp, steps: number])[] = [
  [/^(CartPole-v0|MountainCar-v0|Pendulum-v[01])$/, 200],
  [/^(CartPole|Acrobot)-v1$/, 500],
  [/^MountainCarContinuous-v0$/, 999],
  [/^BipedalWalker-v\d$/, 1600],
  [/^BipedalWalkerHardcore-v\d$/, 2000],
  [/^ReacherBulletEnv-v0$/, 150],
  [/^(Reacher|(Fetch|Panda)(Reach|Push|Slide|PickAndPlace))-v\d$/, 50],
  [/^(Pusher|PandaStack)-v\d$/, 100],
  [/^(Ant|HalfCheetah|Hopper|Humanoid|Walker2D|Inverted(Double)?Pendulum)BulletEnv-v0$/, 1000],
  [/^(Ant|HalfCheetah|Hopper|Humanoid(Standup)?|Swimmer|Walker2d)-v\d$/, 1000],
  [/^(Inverted(Double)?Pendulum|LunarLander(Continuous)?)-v\d$/, 1000],
];

/** A time feature counts down from its task's limit, which no file of a run records. */
export function timeLimitOf(id: string): number | undefined {
  return TIME_LIMITS.find(([pattern]) => pattern.test(id))?.[1];
}
