// A MuJoCo model of your own: carry a hanging load one metre, without letting it swing too far.
export default {
  mjcf: "crane.xml",
  reward: ({ site }) => Math.exp(-2 * Math.abs(site("hook").xpos[0] - 1)),
  terminated: ({ joint }) => Math.abs(joint("swing").qpos[0]) > 0.6,
  timeLimit: 200,
};
