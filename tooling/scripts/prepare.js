// npm runs this when it installs from a git URL, and pnpm after every install, including our own.
import { writeLibraries } from "../release/libraries.js";
import { setUp } from "./workspace.js";

const byNpm = process.env.npm_config_user_agent?.startsWith("npm/");
if (byNpm && !process.env.BALLAST_SETTING_UP) {
  setUp();
  writeLibraries();
}
