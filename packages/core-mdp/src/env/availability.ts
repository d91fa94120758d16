import { choicesOf, type Member, type Space } from "./spaces.js";

/** Whether a mask allows each of an action's choices. */
export function isAvailable(space: Space, action: Member<Space>, mask: Uint8Array): boolean {
  const chosen = typeof action === "number" ? [action] : action;
  let end = 0;
  return (choicesOf(space) ?? []).every((size, i) => {
    end += size;
    return mask[end - size + chosen[i]];
  });
}
