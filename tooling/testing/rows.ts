/** One transition, for `mdpFromRows`. */
export function step(state, action, nextState, probability = 1, reward = 0) {
  return { state, action, nextState, probability, reward };
}
