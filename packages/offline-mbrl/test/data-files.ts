import { episodesOf } from "../src/index.js";

/** A data set's episodes as plain arrays. */
export const plain = (data) =>
  [...episodesOf(data)].map(({ observations, actions, rewards, final, terminated }) => ({
    observations: observations.map((row) => [...row]),
    actions: actions.map((row) => (typeof row === "number" ? row : [...row])),
    rewards: [...rewards],
    final: final && [...final],
    terminated,
  }));

/** The bytes of a NumPy array. */
export function npy(type, shape, values, fortran = "False") {
  const header = `{'descr': '${type}', 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  return Buffer.concat([
    Buffer.from("\x93NUMPY\x01\x00", "latin1"),
    Buffer.from([header.length, 0]),
    Buffer.from(header),
    Buffer.from(values.buffer),
  ]);
}
