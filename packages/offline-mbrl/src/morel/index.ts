export { morel } from "./morel.js";
export type { MorelOptions } from "./options.js";
export {
  pessimisticMdp,
  type TabularMorel,
  type TabularMorelOptions,
  tabularMorel,
} from "./tabular.js";
