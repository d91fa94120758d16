import type { TeamFrame } from "@ballast-rl/agents";
import type { TeamReplay } from "@ballast-rl/audit";
import type { Marker } from "@ballast-rl/core-mdp";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import { type Html, html, paragraph, section, subheading } from "../blocks/index.js";
import { COLOURS } from "../charts/index.js";

const STILLS = 6;
const FILLS: Readonly<Record<Marker["kind"], string>> = {
  agent: COLOURS.blue,
  foe: COLOURS.orange,
  goal: COLOURS.green,
};

/** Stills of one episode, clean beside attacked. */
export function replaySection(title: string, attack: string, replay: TeamReplay): Html {
  const takes = { Clean: replay.clean, [`Under ${attack}`]: replay.attacked };
  const scale = scaleFor(
    Object.values(takes).flatMap((frames) => frames.flatMap(({ markers = [] }) => markers)),
  );
  return section(
    title,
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
  );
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
