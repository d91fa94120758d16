export declare enum Unary {
  Identity = 0,
  Relu = 1,
  Tanh = 2,
  Sigmoid = 3,
  Elu = 4,
  Silu = 5,
  Softplus = 6,
  Exp = 7,
  Log = 8,
  Sqrt = 9,
  Abs = 10,
  NormalCdf = 11,
}
/** The first three also reduce. */
export declare enum Binary {
  Add = 0,
  Maximum = 1,
  Minimum = 2,
  Sub = 3,
  Mul = 4,
  Div = 5,
  Greater = 6,
  AtLeast = 7,
  Equal = 8,
  /** a where b ≠ 0, and elsewhere 0, even if a is not finite. */
  Mask = 9,
  /** a times an activation's slope where its output is b. SiLU's output is ambiguous, so b is its input. */
  ThroughRelu = 10,
  ThroughTanh = 11,
  ThroughSigmoid = 12,
  ThroughElu = 13,
  ThroughSilu = 14,
  ThroughSoftplus = 15,
}
export declare enum Cell {
  Gru = 0,
  Lstm = 1,
}
