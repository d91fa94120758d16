import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, type OpenedModel } from "@ballast-rl/core-mdp";
import { openModel } from "@ballast-rl/core-mdp/node";

/** One of the sets of models that come with Su's thesis. They are not ours to ship. */
export async function thesisModels(
  domain: string,
  part: "training" | "test",
): Promise<OpenedModel> {
  const folder = join(process.env.BALLAST_DATA ?? "", "mmdp", domain);
  const path = [".csv", ".csv.gz"].map((ending) => join(folder, part + ending)).find(existsSync);
  if (path) return openModel([path], { initial: join(folder, "initial.csv") });
  throw new InputError(
    `It needs mmdp/${domain}/${part}.csv in the folder that BALLAST_DATA names. ` +
      "The files are in github.com/suxh2019/CADP, under domain.",
  );
}
