// `npm run pack` writes every package's tarball to `tarballs/`.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { root, setUp } from "../scripts/workspace.js";
import { pack } from "./tarballs.js";

const folder = join(root, "tarballs");
setUp();
rmSync(folder, { recursive: true, force: true });
pack(root, folder);
console.log(`Wrote ${readdirSync(folder).length} tarballs. In your project, run:`);
console.log(`npm install ${join(folder, "*.tgz")}`);
