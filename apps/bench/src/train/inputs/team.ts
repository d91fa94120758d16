import type { OpenInput } from "./input.js";

export const openTeamInput: OpenInput = () =>
  Promise.reject(new Error("No method has this source yet."));
