// Nature's problems as linear programs, solved by HiGHS.
import loadHighs from "highs";

const highs = await loadHighs();

function terms(pairs) {
  return pairs
    .map(([weight, name]) => `${weight < 0 ? "-" : "+"} ${Math.abs(weight)} ${name}`)
    .join(" ");
}

/** Variables are at least 0 unless `free`. A constraint is [terms, relation, bound]. */
function minimise(objective, constraints, free = []) {
  const rows = constraints.map(
    ([left, relation, right], i) => `c${i}: ${terms(left)} ${relation} ${right}`,
  );
  const program = [
    "Minimize",
    `o: ${terms(objective)}`,
    "Subject To",
    ...rows,
    "Bounds",
    ...free.map((name) => `${name} free`),
    "End",
  ];
  const tolerances = { primal_feasibility_tolerance: 1e-10, dual_feasibility_tolerance: 1e-10 };
  const { Status, ObjectiveValue } = highs.solve(program.join("\n"), tolerances);
  if (Status !== "Optimal") throw new Error(`HiGHS: ${Status}`);
  return ObjectiveValue;
}

/** A distribution `name` whose entries are within `name`d of the nominal ones. */
function near(name, nominal) {
  return [
    [nominal.map((_, i) => [1, `${name}p${i}`]), "=", 1],
    ...nominal.flatMap((q, i) =>
      [1, -1].map((sign) => [
        [
          [sign, `${name}p${i}`],
          [-1, `${name}d${i}`],
        ],
        "<=",
        sign * q,
      ]),
    ),
  ];
}

const expectation = (name, outcomes, weight = 1) =>
  outcomes.map((z, i) => [weight * z, `${name}p${i}`]);
const l1Norm = (name, weights) => weights.map((w, i) => [w, `${name}d${i}`]);

export function l1Program(outcomes, nominal, radius, weights) {
  return minimise(expectation("a", outcomes), [
    ...near("a", nominal),
    [l1Norm("a", weights), "<=", radius],
  ]);
}

export function boxProgram(outcomes, lower, upper) {
  const bounds = lower.flatMap((low, i) => [
    [[[1, `ap${i}`]], ">=", low],
    [[[1, `ap${i}`]], "<=", upper[i]],
  ]);
  return minimise(expectation("a", outcomes), [
    [lower.map((_, i) => [1, `ap${i}`]), "=", 1],
    ...bounds,
  ]);
}

/** With `target`, the least cost of moving there instead. */
export function transportProgram(outcomes, nominal, radius, distance, target) {
  const flows = nominal.flatMap((_, i) => nominal.map((_, j) => [i, j, `f${i}_${j}`]));
  const through = (side, k) => flows.filter((flow) => flow[side] === k).map((flow) => [1, flow[2]]);
  const sources = nominal.map((q, i) => [through(0, i), "=", q]);
  const cost = flows.map(([i, j, name]) => [distance(i, j), name]);
  if (target)
    return minimise(cost, [
      ...sources,
      ...target.slice(1).map((p, j) => [through(1, j + 1), "=", p]),
    ]);
  return minimise(
    flows.map(([, j, name]) => [outcomes[j], name]),
    [...sources, [cost, "<=", radius]],
  );
}

/** One budget for several actions: the lowest maximum, or the lowest mean under `policy`. */
export function sharedProgram(actions, radius, policy) {
  const constraints = [
    ...actions.flatMap(({ nominal }, a) => near(`a${a}`, nominal)),
    [actions.flatMap(({ weights }, a) => l1Norm(`a${a}`, weights)), "<=", radius],
  ];
  if (policy)
    return minimise(
      actions.flatMap(({ outcomes }, a) => expectation(`a${a}`, outcomes, policy[a])),
      constraints,
    );
  const levels = actions.map(({ outcomes }, a) => [
    [...expectation(`a${a}`, outcomes), [-1, "u"]],
    "<=",
    0,
  ]);
  return minimise([[1, "u"]], [...constraints, ...levels], ["u"]);
}
