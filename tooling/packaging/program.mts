// A user's program: it learns from a log, trains CAMP, audits the policy and writes the reports.
import { writeFile } from "node:fs/promises";
import { savePolicy } from "@ballast-rl/agents/node";
import { audit } from "@ballast-rl/audit";
import { campMethod } from "@ballast-rl/certification/methods";
import { trainMethod } from "@ballast-rl/core-mdp";
import { loadLog } from "@ballast-rl/core-mdp/node";
import { loadEnv } from "@ballast-rl/envs";
import { report } from "@ballast-rl/report";
import { learn } from "@ballast-rl/rmdp-ambiguity/learn";

const learned = await learn(await loadLog("trials-log.csv"), { discount: 1, returnRange: [0, 1] });
const makeEnv = await loadEnv("CartPole-v0");
const trained = await trainMethod(campMethod, makeEnv, { seed: 1, steps: 2100 });
const audited = await audit(trained.policy, makeEnv, { seed: 1, episodes: 2, horizon: 10 });

await savePolicy("program.safetensors", trained.policy);
await writeFile("learned.html", await report(learned));
await writeFile("trained.html", await report(trained));
await writeFile("audited.html", await report(audited));

const { verdict, improvement, estimatedReturn, guaranteedReturn } = learned;
console.log(
  JSON.stringify({
    learned: { verdict, improvement, estimatedReturn, guaranteedReturn },
    trained: { steps: trained.steps, finalReturn: trained.finalReturn },
    audited: { nominal: audited.nominal, findings: audited.findings },
  }),
);

export function mistakes(): void {
  // @ts-expect-error A result is not `any`.
  audited.nominal satisfies string;
  // @ts-expect-error An option has its type.
  audit(trained.policy, makeEnv, { episodes: "2" });
}
