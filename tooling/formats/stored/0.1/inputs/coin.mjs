export default {
  title: "A bent coin",
  source: "An example",
  tasks: { Coin: ["Fair", "Bent"] },
  seeds: 5,
  metrics: { heads: "Share of heads" },
  run({ arm }, random) {
    const tosses = Array.from({ length: 1000 }, () => random.uniform());
    return {
      heads: tosses.filter((toss) => toss < (arm === "Bent" ? 0.6 : 0.5)).length / 1000,
    };
  },
  claims: [
    {
      text: "The bent coin shows more heads",
      quantity: "its lead",
      of: (score) => score("Coin", "Bent", "heads") - score("Coin", "Fair", "heads"),
      above: 0,
    },
  ],
  deviations: [],
};
