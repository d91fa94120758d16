export { doublePessimismSchema } from "../double-pessimism/options.js";
