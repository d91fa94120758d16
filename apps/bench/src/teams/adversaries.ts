import type { TeamAdversary } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Declarations } from "@ballast-rl/core-mdp/options";
import { atsa } from "@ballast-rl/marl-adversarial/atsa";
import { ibal } from "@ballast-rl/marl-adversarial/ibal";
import {
  atsaEntries,
  directorEntries,
  disabledEntries,
  ernieEntries,
  ibalEntries,
  noiseEntries,
  shiftEntries,
} from "@ballast-rl/marl-adversarial/internal";
import {
  disabledTeammates,
  ernie,
  paad,
  teamAtla,
  teamFgsm,
  teamNoise,
} from "@ballast-rl/marl-adversarial/teams";

export interface AdversaryEntry {
  readonly description: string;
  readonly entries: Declarations;
  create(options: object): TeamAdversary;
  /** The steps for which it studies a policy before a test, if it must. */
  readonly practice?: number;
}

/** Each is also a defence, for a team that trains against it. */
export const TEAM_ATTACKS = {
  random: {
    description: "Noise on observations, or on actions",
    entries: noiseEntries,
    create: teamNoise,
  },
  fgsm: {
    description: "One gradient step away from each agent's action",
    entries: shiftEntries,
    create: teamFgsm,
  },
  disabled: {
    description: "Some agents do nothing for a whole episode",
    entries: disabledEntries,
    create: disabledTeammates,
  },
  atla: {
    description: "MAPPO learns the shifts of the observations",
    entries: directorEntries,
    create: teamAtla,
    practice: 60_000,
  },
  paad: {
    description: "A director learns which action to push each agent toward",
    entries: directorEntries,
    create: paad,
    practice: 60_000,
  },
  atsa: {
    description: "As paad, with a stochastic director",
    entries: atsaEntries,
    create: atsa,
    practice: 60_000,
  },
  ibal: {
    description: "Splits the team, and breaks the interaction between its parts",
    entries: ibalEntries,
    create: ibal,
    practice: 30_000,
  },
} satisfies Record<string, AdversaryEntry>;

export const TEAM_DEFENCES = {
  ...TEAM_ATTACKS,
  ernie: {
    description: "A penalty on how far the policy changes within epsilon",
    entries: ernieEntries,
    create: ernie,
  },
} satisfies Record<string, AdversaryEntry>;

export type TeamAttackName = keyof typeof TEAM_ATTACKS;
export type TeamDefenceName = keyof typeof TEAM_DEFENCES;

export function teamAttackNamed(name: string): AdversaryEntry {
  if (Object.hasOwn(TEAM_ATTACKS, name)) return TEAM_ATTACKS[name as TeamAttackName];
  throw new InputError(
    `There is no attack ${quote(name)} on a team. They are: ${Object.keys(TEAM_ATTACKS).join(", ")}.`,
  );
}
