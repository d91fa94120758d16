import { library } from "../../tooling/presets/tsup.js";

export default { ...library(import.meta.url), loader: { ".wasm": "base64" } };
