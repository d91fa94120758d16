import type { OpenInput } from "./input.js";

export const openDataInput: OpenInput = () =>
  Promise.reject(new Error("No method has this source yet."));
