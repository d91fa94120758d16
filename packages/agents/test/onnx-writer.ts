/** Small ONNX models, as another program might write them. */
import { create, toBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema } from "onnx-buf";

const CONSTANTS = {
  w: [
    [1, 2],
    [3, -4],
  ],
  b: [0.5, -1],
  s: [2, 4],
  narrow: [[1], [1]],
  zero: 0,
  one: 1,
  minusOne: -1,
  twenty: 20,
  flat: [-1, 2],
  column: [-1, 1],
  four: [2, 2],
};

/** Steps are [operator, inputs, attributes]. In inputs, "_" is the last result and 0 the first. */
export function model(steps, { inputs = { x: ["batch", 2] }, outputs = {}, constants = {} } = {}) {
  const dimOf = (dims) =>
    dims.map((value) => ({
      value:
        typeof value === "string"
          ? { case: "dimParam", value }
          : { case: "dimValue", value: BigInt(value) },
    }));
  const node = steps.map(([opType, names = "_", attributes = {}], i) => ({
    opType,
    input: names.split(" ").map((name) => (name !== "_" ? name : i ? `${i - 1}` : "x")),
    output: [`${i}`],
    attribute: Object.entries(attributes).map(([name, value]) =>
      typeof value === "bigint" ? { name, type: 2, i: value } : { name, type: 1, f: value },
    ),
  }));
  const initializer = Object.entries({ ...CONSTANTS, ...constants }).map(([name, value]) => ({
    name,
    dataType: 1,
    dims: [value.length, value[0]?.length].filter(Boolean).map(BigInt),
    floatData: [value].flat(2),
  }));
  const input = Object.entries(inputs).map(([name, dims]) => ({
    name,
    type: { value: { case: "tensorType", value: { elemType: 1, shape: { dim: dimOf(dims) } } } },
  }));
  for (const [name, step] of Object.entries(outputs))
    node.push({ opType: "Identity", input: [`${step}`], output: [name] });
  const names = node.length > steps.length ? Object.keys(outputs) : [`${steps.length - 1}`];
  const graph = { node, initializer, input, output: names.map((name) => ({ name })) };
  return toBinary(
    ModelProtoSchema,
    create(ModelProtoSchema, { irVersion: 8n, opsetImport: [{ version: 17n }], graph }),
  );
}
