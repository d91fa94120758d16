import { library } from "../../tooling/presets/tsup.js";

export default library({
  index: "src/index.ts",
  atla: "src/atla/index.ts",
  "reward-preserving": "src/reward-preserving/index.ts",
  teams: "src/teams/index.ts",
  atsa: "src/atsa/index.ts",
  ibal: "src/ibal/index.ts",
  internal: "src/internal.ts",
});
