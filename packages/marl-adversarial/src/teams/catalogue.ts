import { atsaDefinition } from "../atsa/atsa.js";
import { ibalDefinition } from "../ibal/ibal.js";
import { teamAtla } from "./atla.js";
import type { TeamAdversaryDefinition } from "./definition.js";
import { directorOptions } from "./directed.js";
import { disabledOptions, disabledTeammates } from "./disabled.js";
import { ernie, ernieOptions } from "./ernie.js";
import { teamFgsm } from "./fgsm.js";
import { noiseOptions, teamNoise } from "./noise.js";
import { paad } from "./paad.js";
import { shiftOptions } from "./shifts.js";

export type TeamAttackName = "random" | "fgsm" | "disabled" | "atla" | "paad" | "atsa" | "ibal";
export type TeamDefenceName = TeamAttackName | "ernie";

/** The attacks on a team, by name. */
export const teamAttacks: Record<TeamAttackName, TeamAdversaryDefinition> = {
  random: {
    description: "Random noise on observations, or random actions",
    options: noiseOptions,
    create: teamNoise,
  },
  fgsm: {
    description: "One gradient step away from each agent's action",
    options: shiftOptions,
    create: teamFgsm,
  },
  disabled: {
    description: "Some agents do nothing for a whole episode",
    options: disabledOptions,
    create: disabledTeammates,
  },
  atla: {
    description: "MAPPO learns the perturbations of the observations",
    options: directorOptions,
    create: teamAtla,
    steps: 60_000,
  },
  paad: {
    description: "A director learns which action to push each agent toward",
    options: directorOptions,
    create: paad,
    steps: 60_000,
  },
  atsa: atsaDefinition,
  ibal: ibalDefinition,
};

/** What a team can train against: every attack, and a regulariser. */
export const teamDefences: Record<TeamDefenceName, TeamAdversaryDefinition> = {
  ...teamAttacks,
  ernie: {
    description: "A penalty on how far the policy changes within ε",
    options: ernieOptions,
    create: ernie,
  },
};
