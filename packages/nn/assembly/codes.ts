// Read as AssemblyScript by the kernels, and as TypeScript by their callers.
// `kernels.h` in @ballast-rl/nn-native numbers these alike.

export enum Unary {
  Identity,
  Relu,
  Tanh,
  Sigmoid,
  Elu,
  Silu,
  Softplus,
  Exp,
  Log,
  Sqrt,
  Abs,
  NormalCdf,
}

/** The first three also reduce. */
export enum Binary {
  Add,
  Maximum,
  Minimum,
  Sub,
  Mul,
  Div,
  Greater,
  AtLeast,
  Equal,
  /** a where b ≠ 0, and elsewhere 0, even if a is not finite. */
  Mask,
  /** a times an activation's slope where its output is b. SiLU's output is ambiguous, so b is its input. */
  ThroughRelu,
  ThroughTanh,
  ThroughSigmoid,
  ThroughElu,
  ThroughSilu,
  ThroughSoftplus,
}

export enum Cell {
  Gru,
  Lstm,
}
