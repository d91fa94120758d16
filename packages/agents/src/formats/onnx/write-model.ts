import { create, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import {
  type AttributeProtoSchema,
  AttributeProto_AttributeType as AttributeType,
  ModelProtoSchema,
  type ValueInfoProtoSchema,
} from "onnx-buf";
import { INT64, type Model, type ModelNode, type Port } from "./model.js";

/** The oldest operator set with LayerNormalization, and the version of the format that came with it. */
const [OPSET, IR_VERSION] = [17n, 8n];

export function writeModel({
  inputs,
  outputs,
  nodes,
  constants,
  metadata,
}: Omit<Model, "opset">): Uint8Array {
  const model = create(ModelProtoSchema, {
    irVersion: IR_VERSION,
    opsetImport: [{ domain: "", version: OPSET }],
    producerName: "Ballast",
    metadataProps: Object.entries(metadata).map(([key, value]) => ({ key, value })),
    graph: {
      name: "policy",
      input: inputs.map(valueInfoOf),
      output: outputs.map(valueInfoOf),
      node: nodes.map((node) => ({
        opType: node.operator,
        input: [...node.inputs],
        output: [...node.outputs],
        attribute: attributesOf(node),
      })),
      initializer: [...constants].map(([name, { type, shape, values }]) => ({
        name,
        dataType: type,
        dims: shape.map(BigInt),
        rawData: new Uint8Array(
          (type === INT64 ? BigInt64Array.from(values, BigInt) : Float32Array.from(values)).buffer,
        ),
      })),
    },
  });
  return toBinary(ModelProtoSchema, model);
}

function attributesOf({ attributes }: ModelNode): MessageInitShape<typeof AttributeProtoSchema>[] {
  return Object.entries(attributes).map(([name, value]) =>
    Array.isArray(value)
      ? { name, type: AttributeType.INTS, ints: value }
      : typeof value === "bigint"
        ? { name, type: AttributeType.INT, i: value }
        : { name, type: AttributeType.FLOAT, f: Number(value) },
  );
}

function valueInfoOf({ name, type, shape }: Port): MessageInitShape<typeof ValueInfoProtoSchema> {
  const dim = shape.map((length) => ({
    value:
      typeof length === "string"
        ? { case: "dimParam" as const, value: length }
        : { case: "dimValue" as const, value: BigInt(length) },
  }));
  return {
    name,
    type: { value: { case: "tensorType", value: { elemType: type, shape: { dim } } } },
  };
}
