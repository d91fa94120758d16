export * from "./band-chart.js";
export * from "./chart.js";
export * from "./distribution-charts.js";
export * from "./heat-chart.js";
export * from "./interval-chart.js";
export * from "./line-chart.js";
