// Two robots lift a beam. Each feels only its own end, and both ends must reach the shelf together.
const [STEPS, SHELF] = [10, 4];
const between = (width, high) => ({
  kind: "box",
  low: Array(width).fill(0),
  high: Array(width).fill(high),
});

export default function lift(random) {
  let [heights, steps] = [[0, 0], 0];
  const observe = () => heights.map((height) => [height / SHELF]);
  return {
    agents: ["left", "right"],
    observationSpace: between(1, 1),
    actionSpace: { kind: "discrete", size: 2 }, // Hold or raise.
    globalSpace: between(2, SHELF),
    random,
    reset() {
      [heights, steps] = [[random.integer(2), random.integer(2)], 0];
      return observe();
    },
    step(actions) {
      heights = heights.map((height, i) => Math.min(SHELF, height + actions[i]));
      const dropped = Math.abs(heights[0] - heights[1]) > 2;
      const won = heights.every((height) => height === SHELF);
      const terminated = won || dropped;
      const rewards = heights.map(() => (won ? 0.5 : 0));
      return {
        observations: observe(),
        rewards,
        terminated,
        truncated: !terminated && ++steps >= STEPS,
        won,
      };
    },
    globalState: () => heights,
  };
}
