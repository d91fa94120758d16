// The model sets of Su, "Efficient Algorithms for Mitigating Uncertainty and Risk in Reinforcement Learning".

import { readFileSync } from "node:fs";
import { loadModel } from "@ballast-rl/core-mdp/node";
import { oracleReturn } from "@ballast-rl/risk-measures/multi-model";
import { expect, test } from "vitest";
import { ballast } from "../testing/command.js";
import { dataFile } from "./resources.js";

test.each([
  ["riverswim", 50, [204.744, 203.619, 201.865, 210.6]],
  ["riverswim", 100, [207.272, 206.11, 204.008, 213.269]],
  ["hiv", 5, [33348.595, 33348.595, 33348.595, 40159.376]],
  ["hiv", 15, [42235.349, 42227.45, 42227.45, 53082.325]],
  ["hiv", 20, [42566.571, 42564.154, 42564.154, 53856.988]],
])(
  "%s over %d steps has the test returns of CADP, WSU, MVP and the oracle",
  async (domain, horizon, expected) => {
    const [training, held] = ["training", "test"].map((name) =>
      dataFile(`mmdp/${domain}/${name}.csv${domain === "hiv" ? "" : ".gz"}`),
    );
    const start = dataFile(`mmdp/${domain}/initial.csv`);
    const flags = [
      "--criterion",
      "finite",
      "--horizon",
      `${horizon}`,
      "--discount",
      "0.9",
      "--initial",
      start,
      "--test",
      held,
      "--json",
    ];
    const found = ["cadp", "wsu", "mvp"].map(
      (method) => ballast(["solve", training, "--method", method, ...flags]).json.testReturn,
    );

    const { mdp, models } = await loadModel(held);
    const shares = new Map(
      readFileSync(start, "utf8")
        .split(/\r?\n/)
        .map((line) => line.split(",")),
    );
    const initial = mdp.stateIds.map((id) => Number(shares.get(id) ?? 0));
    found.push(oracleReturn(mdp, { models, horizon, discount: 0.9, initial }));
    expect(found.map((value) => Number(value.toFixed(3)))).toEqual(expected);
  },
);
