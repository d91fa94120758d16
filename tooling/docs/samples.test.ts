import { manualPages } from "./pages.js";
import { testSamples } from "./samples.js";

testSamples(manualPages());
