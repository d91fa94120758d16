import type { Opponent, TeamFrame } from "@ballast-rl/agents";
import type { Marker, Random } from "@ballast-rl/core-mdp";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { type Content, type Html, html, paragraph, subheading } from "@ballast-rl/report/blocks";
import { COLOURS } from "@ballast-rl/report/charts";
import { played } from "./played.js";
import type { TeamTrial } from "./trial.js";

const STILLS = 6;
const FILLS: Readonly<Record<Marker["kind"], string>> = {
  agent: COLOURS.blue,
  foe: COLOURS.orange,
  goal: COLOURS.green,
};

async function framesOf(
  { policy, simulator }: TeamTrial,
  random: Random,
  opponent?: Opponent,
): Promise<TeamFrame[]> {
  const frames: TeamFrame[] = [];
  await played(policy, simulator, {
    episodes: 1,
    random,
    opponent,
    onFrame: (frame) => frames.push(frame),
  });
  return frames;
}

/** One episode from one start, clean beside attacked. There is none if the environment has no markers. */
export async function replayOf(
  trial: TeamTrial,
  attack: string,
  opponent: Opponent,
  random: Random,
): Promise<Content> {
  const takes = {
    Clean: await framesOf(trial, random),
    [attack]: await framesOf(trial, random, opponent),
  };
  if (!takes.Clean[0].markers) return undefined;
  const scale = scaleFor(
    Object.values(takes).flatMap((frames) => frames.flatMap(({ markers = [] }) => markers)),
  );
  return [
    paragraph(
      "The team is blue, its foes are orange and its goals are green. Both episodes have the same start.",
    ),
    Object.entries(takes).map(([name, frames]) => {
      const last = frames.length - 1;
      const steps = new Set(
        Array.from({ length: STILLS }, (_, i) => Math.round((i * last) / (STILLS - 1))),
      );
      return [
        subheading(`${name}: ${formatNumber(frames[last].earned, 3)} in ${counted(last, "step")}`),
        html`<div class="film">${[...steps].map((step) => still(frames[step], step, scale))}</div>`,
      ];
    }),
  ];
}

type Scale = (marker: Marker) => [x: string, y: string];

/** Fits the square in which anything happened to a picture of side 100. */
function scaleFor(markers: readonly Marker[]): Scale {
  const [across, down] = (["x", "y"] as const).map((axis) => {
    const [low, high] = extentOf(markers.map((marker) => marker[axis]));
    return { middle: (low + high) / 2, span: high - low };
  });
  const zoom = 86 / (Math.max(across.span, down.span) || 1);
  return ({ x, y }) => [
    (50 + zoom * (x - across.middle)).toFixed(1),
    (50 + zoom * (y - down.middle)).toFixed(1),
  ];
}

function still({ markers = [] }: TeamFrame, step: number, scale: Scale): Html {
  const marks = markers.map((marker) => {
    const [x, y] = scale(marker);
    return html`<circle cx="${x}" cy="${y}" r="6" fill="${FILLS[marker.kind]}"/><text x="${x}" y="${y}">${marker.label}</text>`;
  });
  // Units can stand on each other.
  const [agents, foes] = ["agent", "foe"].map(
    (side) => markers.filter(({ kind }) => kind === side).length,
  );
  return html`<figure><svg viewBox="0 0 100 100" role="img" aria-label="Step ${step}">${marks}</svg><figcaption>Step ${step}${foes > 0 && `: ${agents} v ${foes}`}</figcaption></figure>`;
}
