/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { campMethod, gaussianDqnMethod, noisyDqnMethod } from "./camp/method.js";
