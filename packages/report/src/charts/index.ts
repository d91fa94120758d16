export { diagnosticsOf, networkSections } from "../training/network-sections.js";
export { returnsSection } from "../training/returns-section.js";
export { type Band, type BandChart, bandChart } from "./band-chart.js";
export { axis, COLOURS, figure, type LegendEntry, legendOf, type Marker } from "./chart.js";
export { histogram, type Sample, tailChart } from "./distribution-charts.js";
export { heatChart } from "./heat-chart.js";
export { type Interval, intervalChart } from "./interval-chart.js";
export { type LineChart, lineChart, type Series } from "./line-chart.js";
