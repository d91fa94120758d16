/** The methods that `trainMethod` and `ballast train` take. Every export is a definition. */

export { arqMethod, prqMethod, qLearningMethod, robustQMethod } from "./arq/method.js";
