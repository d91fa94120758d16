import type { EpisodeTrace, FailingEpisode } from "@ballast-rl/audit";
import { extentOf, meanOf } from "@ballast-rl/core-mdp/statistics";
import * as Plot from "@observablehq/plot";
import { type Content, html, paragraph } from "../blocks/index.js";
import { axis, COLOURS, smallFigure } from "../charts/chart.js";

interface Signal {
  readonly label: string;
  of(trace: EpisodeTrace): readonly number[];
}

/** How many entries of the observation, and of the action, are drawn. */
const MOST = { observations: 3, actions: 1 };

/** Two episodes from one start in two columns, with a row for each signal. */
export function episodePanels({ nominal, failing }: FailingEpisode, stress: string): Content {
  const entries = (name: keyof typeof MOST, noun: string): Signal[] =>
    nominal[name][0]
      .map(
        (_, i): Signal => ({
          label: `${noun} ${i}`,
          of: (trace) => trace[name].map((row) => row[i]),
        }),
      )
      .map((signal) => ({ signal, gap: gapBetween(signal.of(nominal), signal.of(failing)) }))
      .sort((a, b) => b.gap - a.gap)
      .slice(0, MOST[name])
      .map(({ signal }) => signal);
  const signals: Signal[] = [
    { label: "Return so far", of: ({ returns }) => returns },
    ...entries("observations", "Observation"),
    ...entries("actions", "Action"),
  ];
  const steps = extentOf([0, ...nominal.steps, ...failing.steps]);
  const columns = [
    { title: "Undisturbed", trace: nominal, colour: COLOURS.blue },
    { title: "Failing", trace: failing, colour: COLOURS.orange },
  ];
  const charts = signals.flatMap(({ label, of }) => {
    const domain = extentOf([...of(nominal), ...of(failing)]);
    return columns.map(({ title, trace, colour }) => {
      const points = of(trace).map((value, i) => [trace.steps[i], Number(value.toPrecision(5))]);
      return smallFigure({
        ariaLabel: `${label} in the ${title.toLowerCase()} episode`,
        x: { ...axis("Step"), domain: steps, ticks: 4 },
        y: {
          ...axis(`${title}: ${label.toLowerCase()}`),
          domain,
          grid: true,
          nice: true,
          ticks: 4,
        },
        marks: [
          Plot.line(points, { stroke: colour }),
          Plot.dot(points.slice(-1), { fill: colour }),
        ],
      });
    });
  });
  return [
    paragraph(
      `This is the worst episode under ${stress}, beside the undisturbed one from the same seed. The true observations and applied actions that differ most are drawn, counted from 0.`,
    ),
    html`<div class="panels pairs">${charts}</div>`,
  ];
}

/** How far two signals differ in their means and their deviations, as a share of their range. */
function gapBetween(first: readonly number[], second: readonly number[]): number {
  const [low, high] = extentOf([...first, ...second]);
  const [a, b] = [first, second].map((values) => {
    const mean = meanOf(values);
    return [mean, Math.sqrt(meanOf(values.map((value) => (value - mean) ** 2)))];
  });
  return low < high ? Math.hypot(a[0] - b[0], a[1] - b[1]) / (high - low) : -1;
}
