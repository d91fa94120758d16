export { type DoublePessimismCqlOptions, doublePessimismCql } from "./cql.js";
