import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { copyRepository } from "../release/copy.js";
import { testInstall } from "./installed.js";
import { scratch } from "./projects.js";

testInstall(() => {
  copyRepository(join(scratch, "repository"));
  return [`git+${pathToFileURL(join(scratch, "repository"))}`];
});
