/** The environment that a data set was logged in, in which its policies are scored. */
import { InputError } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/format";
import type { Origin } from "@ballast-rl/offline-mbrl";
import { asBuiltIn, asGymnasium } from "@ballast-rl/offline-mbrl/internal";
import type { Setting } from "../../policies/setting.js";
import { isBuiltIn } from "../../simulators/open.js";

const idOf = (name: string): string => name.replace(/^.*:/, "");

/** The user's setting, on top of the data's own if `env` names the same environment. */
export function settingWith(
  origin: Origin,
  asked: Setting & { readonly env: string },
): { setting: Setting & { readonly env: string }; notes: string[] } {
  const { env } = asked;
  const isGymnasium = env.startsWith("gym:");
  if (
    !(isGymnasium || isBuiltIn(env)) ||
    idOf(env) !== idOf(origin.evalEnvSpec?.id ?? origin.env ?? "")
  )
    return { setting: asked, notes: [] };
  const own = isGymnasium ? asGymnasium(origin) : asBuiltIn(origin);
  if (own.obstacle) {
    const other = isGymnasium || asGymnasium(origin).obstacle ? "" : `--env gym:${env}, or `;
    throw new InputError(
      `The data was logged with ${own.obstacle}, which ${env} does not have. Give ${other}an environment of your own. To score it in ${env} all the same, train without --env and then evaluate with it.`,
    );
  }
  const param = { ...own.param, ...asked.param };
  const horizon = asked.horizon || own.horizon || 0;
  const taken = [
    ...Object.entries(own.param)
      .filter(([name, value]) => param[name] === value)
      .map(([name, value]) => `${name} = ${value}`),
    ...(own.horizon && horizon === own.horizon ? [`episodes of up to ${horizon} steps`] : []),
  ];
  const notes = [
    taken.length > 0 && `It is scored as the data was logged, with ${taken.join(", ")}.`,
    own.unsent?.length &&
      `Only numbers are taken from a data set, so ${env} must be registered with the data's own ${quoteSome(own.unsent)}, or be given them with --param.`,
  ];
  return {
    setting: { env, horizon, ...(Object.keys(param).length > 0 && { param }) },
    notes: notes.filter((note) => typeof note === "string"),
  };
}
