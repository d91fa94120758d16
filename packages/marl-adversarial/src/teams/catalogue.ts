import { atsaDefinition } from "../atsa/atsa.js";
import { ibalDefinition } from "../ibal/ibal.js";
import { atlaDefinition } from "./atla.js";
import { disabledDefinition } from "./disabled.js";
import { ernieDefinition } from "./ernie.js";
import { fgsmDefinition } from "./fgsm.js";
import { noiseDefinition } from "./noise.js";
import { paadDefinition } from "./paad.js";

/** The attacks on a team, by name. */
export const teamAttacks = {
  random: noiseDefinition,
  fgsm: fgsmDefinition,
  disabled: disabledDefinition,
  atla: atlaDefinition,
  paad: paadDefinition,
  atsa: atsaDefinition,
  ibal: ibalDefinition,
};

/** What a team can train against: every attack, and a regulariser. */
export const teamDefences = { ...teamAttacks, ernie: ernieDefinition };

export type TeamAttackName = keyof typeof teamAttacks;
export type TeamDefenceName = keyof typeof teamDefences;
