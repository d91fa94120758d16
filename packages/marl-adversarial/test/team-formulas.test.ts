import { Random } from "@ballast-rl/core-mdp";
import { Adam, Categorical, createRuntime } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { alignmentLoss } from "../src/atsa/atsa.js";
import { directorLoss, mixedValue, softValues } from "../src/atsa/soft.js";
import { informationIn } from "../src/ibal/action-model.js";
import { Curriculum } from "../src/ibal/curriculum.js";
import { maskedEntries } from "../src/ibal/masking.js";
import { club, ObservationModel } from "../src/ibal/observation-model.js";
import { groupOf } from "../src/teams/groups.js";

const nn = await createRuntime();
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));
const listOf = (tensor) => [...tensor.toArray()];

describe("ATSA", () => {
  const values = nn.tensor([1, 2, 3]);

  function optimumAt(temperature, mask) {
    const logits = nn.variable([0, 0, 0]);
    const adam = new Adam({ logits }, { learningRate: 0.1 });
    const loss = () => directorLoss(new Categorical(logits, mask), values, temperature);
    while (adam.steps < 600) adam.minimize(loss);
    return { chances: listOf(new Categorical(logits, mask).probabilities()), loss: loss().item() };
  }

  test("Equation 10 is least at the soft optimum of Equation 5", () => {
    expect(softValues(values, undefined, 0.5).item()).toBeCloseTo(3.07147, 4);
    expect(optimumAt(0.5)).toEqual({
      chances: near([0.01588, 0.11731, 0.86681]),
      loss: expect.closeTo(-3.07147, 4),
    });
  });

  test("a cold director is greedy, and a hot one is uniform, over what is available", () => {
    const mask = nn.tensor([1, 1, 0]);
    expect(optimumAt(1e-4, mask).chances).toEqual(near([0, 1, 0], 2));
    expect(optimumAt(1e3, mask).chances).toEqual(near([0.5, 0.5, 0], 2));
    expect(softValues(values, mask, 1e-3).item()).toBeCloseTo(2, 4);
  });

  test("with λ = α / αᵢ, the joint soft policy is the product of the agents'", () => {
    const [alpha, own] = [0.4, [0.5, 2]];
    const tables = [values, nn.tensor([0.3, -1, 0.5])];
    const soft = tables.map((table, i) => softValues(table, undefined, own[i]).item());
    const policies = tables.map((table, i) => table.div(own[i]).softmax().toArray());
    let total = 0;
    for (const [a, b] of [0, 1, 2].flatMap((a) => [0, 1, 2].map((b) => [a, b]))) {
      const chosen = nn.tensor([tables[0].toArray()[a], tables[1].toArray()[b]]);
      const joint = mixedValue(
        chosen,
        nn.tensor(soft),
        nn.tensor(own.map((each) => alpha / each)),
        nn.tensor(7),
      );
      const chance = Math.exp((joint.item() - soft[0] - soft[1] - 7) / alpha);
      expect(chance).toBeCloseTo(policies[0][a] * policies[1][b], 4);
      total += chance;
    }
    expect(total).toBeCloseTo(1, 4);
  });

  test("the alignment loss draws the director toward the realised action", () => {
    const logits = nn.tensor([[[[0.7, 0.2, 0.1]]]]).log();
    const loss = alignmentLoss({ distribution: (output) => new Categorical(output) }, 1);
    const batch = { live: nn.ones([1, 1]), realised: nn.ones([1, 1, 1]) };
    const { value, gradient } = nn.valueAndGrad(() => loss(batch, logits), logits);
    expect([value.item(), ...listOf(gradient)]).toEqual(near([1.60944, 0.7, -0.8, 0.1]));
  });
});

describe("IBAL", () => {
  test("CLUB of o = ca + noise is c² / σ², and 0 where c is", () => {
    const random = new Random(1);
    const actions = nn.normal([100_000, 1], random).sign();
    const slopes = nn.tensor([1, 0.5, 0]);
    const outcomes = actions.mul(slopes).add(nn.normal([100_000, 3], random));
    const scores = club((others) => outcomes.sub(others.mul(slopes)).square().mul(-0.5), actions);
    expect(listOf(scores)).toEqual(near([1, 0.25, 0], 1));
  });

  test("a fitted model finds the entry that each teammate moves, and that one is hidden", () => {
    const random = new Random(1);
    const spaces = {
      agents: ["a", "b", "c"],
      observationSpace: { kind: "box", low: [0, 0, 0] },
      actionSpace: { kind: "discrete", size: 2 },
    };
    const model = new ObservationModel(nn, spaces, random);
    // Everyone's entry j is agent j's last action.
    const draw = (rows) => {
      const executed = nn.uniform([rows, 3], random).less(0.5);
      const after = executed.unsqueeze(1).broadcastTo([rows, 3, 3]);
      return (column, ahead) =>
        column === "executed" ? executed : ahead ? after : nn.zeros([rows, 3, 3]);
    };
    for (let i = 0; i < 200; i++) nn.scope(() => model.fit(draw(32), random));
    const scores = model.scores(draw(500));
    expect(maskedEntries(scores, [0, 1, 0], 1)).toEqual([
      [0, 1, 0],
      [1, 0, 1],
      [0, 1, 0],
    ]);
    expect(maskedEntries(scores, [0, 0, 0], 1).flat()).not.toContain(1);
    expect(maskedEntries(scores, [0, 1, 0], 9).flat()).not.toContain(0);
  });

  test("the action that says least is the one nearest the marginal", () => {
    const weights = nn.tensor([0.5, 0.25, 0.25]);
    const given = new Categorical(nn.tensor([[[0.9, 0.1]], [[0.6, 0.4]], [[0.1, 0.9]]]).log());
    const information = informationIn(given, weights).squeeze(-1);
    expect(listOf(information)).toEqual(near([0.196, 0.0013, 0.6047], 3));
    expect(information.mul(weights).sum().item()).toBeCloseTo(0.2495, 3);
  });

  test("at K = 4 the chance reaches 1 on the 15th increase, and stays while the team loses", () => {
    const curriculum = new Curriculum(1 / 4, { growth: 1.1, threshold: 0.8 });
    const windowOf = (wins) =>
      Array.from({ length: 100 }, (_, i) => ({ earned: 9, won: i < wins }));
    curriculum.observe(windowOf(79));
    expect(curriculum.most).toBe(0.25);
    for (let i = 0; i < 14; i++) curriculum.observe(windowOf(80));
    expect(curriculum.most).toBeLessThan(1);
    curriculum.observe(windowOf(80));
    expect(curriculum.most).toBe(1);
  });

  test("every group of a size is as likely", () => {
    const random = new Random(1);
    const counts = {};
    for (let i = 0; i < 6000; i++) {
      const key = groupOf(2, 4, random).join("");
      counts[key] = (counts[key] ?? 0) + 1;
    }
    expect(Object.values(counts).map((count) => count / 6000)).toEqual(
      near(Array(6).fill(1 / 6), 1.5),
    );
  });
});
