export { regularisedPpo, regularisedPpoOptions } from "./regularised-ppo.js";
