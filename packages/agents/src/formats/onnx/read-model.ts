import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { sizeOf } from "@ballast-rl/nn";
import { type DescMessage, fromBinary, ScalarType } from "@bufbuild/protobuf";
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import {
  type AttributeProto,
  AttributeProto_AttributeType as AttributeType,
  ModelProtoSchema,
  type NodeProto,
  type TensorProto,
  TensorProto_DataLocation,
  TensorProto_DataType,
  type ValueInfoProto,
} from "onnx-buf";
import { requireSmall } from "../../policy/imported.js";
import { numbersIn } from "../pickle/numbers.js";
import {
  type Attribute,
  type Constant,
  MAX_RANK,
  type Model,
  type ModelNode,
  type Port,
  TYPES,
} from "./model.js";

const MAX_FIELDS = 200_000;
const MAX_NESTING = 32;
const MAX_NODES = 4096;
/** Those whose numbers can be read, by NumPy's codes. */
const TYPE_CODES = new Map(
  Object.entries({
    float32: "f4",
    float64: "f8",
    int8: "i1",
    int16: "i2",
    int32: "i4",
    int64: "i8",
    uint8: "u1",
    bool: "b1",
  }).map(([name, code]) => [TYPES[name], code]),
);

/** Reads a file of weights that a model names. */
export type ReadExternal = (location: string) => Promise<Uint8Array>;

export async function readModel(bytes: Uint8Array, readExternal: ReadExternal): Promise<Model> {
  requireSmall(bytes.length, "It");
  requireFewFields(bytes);
  const { graph, opsetImport, metadataProps } = fromBinary(ModelProtoSchema, bytes);
  if (!graph || opsetImport.length === 0)
    throw new InputError("It is cut short, or is not an ONNX model.");
  if (graph.node.length > MAX_NODES)
    throw new InputError(`It has more than ${MAX_NODES} operators, the limit.`);

  const files = new Map<string, Uint8Array>();
  const constants = new Map<string, Constant>();
  let [fileBytes, numbers] = [0, 0];
  for (const tensor of graph.initializer) {
    numbers += sizeOf(tensor.dims.map(Number));
    requireSmall(numbers * Float32Array.BYTES_PER_ELEMENT, "Its network");
    let data: Uint8Array = tensor.rawData;
    if (tensor.dataLocation === TensorProto_DataLocation.EXTERNAL) {
      const { location, offset = 0, length = Infinity } = recordOf(tensor.externalData);
      const file = files.get(location) ?? (await readExternal(location));
      if (!files.has(location)) fileBytes += file.length;
      requireSmall(fileBytes, "Its external data");
      files.set(location, file);
      data = file.subarray(Number(offset), Number(offset) + Number(length));
    }
    constants.set(tensor.name, constantOf(tensor, data));
  }
  return {
    // Older exporters list the weights among the inputs.
    inputs: graph.input.filter(({ name }) => !constants.has(name)).map(portOf),
    outputs: graph.output.map(portOf),
    nodes: graph.node.map(nodeOf),
    constants,
    opset: Number(opsetImport.find(({ domain }) => isStandard(domain))?.version ?? 0),
    metadata: recordOf(metadataProps),
  };
}

/** Two bytes can decode to a large object, so fields are counted before any is decoded. */
function requireFewFields(model: Uint8Array): void {
  let count = 0;
  function scan(bytes: Uint8Array, schema: DescMessage, depth: number): void {
    if (depth > MAX_NESTING)
      throw new InputError(`It is nested over ${MAX_NESTING} deep, the limit.`);
    const reader = new BinaryReader(bytes);
    while (reader.pos < reader.len) {
      const [number, wireType] = reader.tag();
      const field = schema.fields.find((candidate) => candidate.number === number);
      if (wireType !== WireType.LengthDelimited) reader.skip(wireType, number);
      else if (field?.message) scan(reader.bytes(), field.message, depth + 1);
      else {
        const { length } = reader.bytes();
        const isPackedIntegers = [ScalarType.INT32, ScalarType.INT64, ScalarType.UINT64].some(
          (type) => type === field?.scalar,
        );
        if (isPackedIntegers) count += length;
      }
      if (++count > MAX_FIELDS)
        throw new InputError(`It has more than ${MAX_FIELDS} fields, the limit.`);
    }
  }
  scan(model, ModelProtoSchema, 0);
}

function recordOf(entries: readonly { key: string; value: string }[]): Record<string, string> {
  return Object.fromEntries(entries.map(({ key, value }) => [key, value]));
}

function constantOf(tensor: TensorProto, data: Uint8Array = tensor.rawData): Constant {
  const { name, dataType: type, floatData, doubleData, int32Data, int64Data } = tensor;
  const code = TYPE_CODES.get(type);
  if (!code)
    throw new InputError(
      `${quote(name)} is of type ${TensorProto_DataType[type] ?? type}, which is not supported.`,
    );
  const listed = [floatData, doubleData, int32Data, int64Data].find(({ length }) => length > 0);
  const values = listed
    ? Float64Array.from<number | bigint>(listed, Number)
    : numbersIn(data, code);
  const shape = tensor.dims.map(Number);
  if (values.length !== sizeOf(shape) || shape.length > MAX_RANK || shape.some((n) => n < 0))
    throw new InputError(`${quote(name)} is cut short, or does not fit its shape.`);
  return { type, shape, values };
}

function portOf({ name, type }: ValueInfoProto): Port {
  const tensor = type?.value.case === "tensorType" ? type.value.value : undefined;
  const shape = (tensor?.shape?.dim ?? []).map(({ value }) =>
    value.case === "dimValue" && value.value > 0 ? Number(value.value) : String(value.value ?? ""),
  );
  return { name, type: tensor?.elemType ?? 0, shape };
}

function isStandard(domain: string): boolean {
  return domain === "" || domain === "ai.onnx";
}

function nodeOf({ domain, opType, input, output, attribute }: NodeProto): ModelNode {
  return {
    operator: isStandard(domain) ? opType : `${domain}.${opType}`,
    inputs: input,
    outputs: output,
    attributes: Object.fromEntries(attribute.map((entry) => [entry.name, attributeOf(entry)])),
  };
}

function attributeOf(attribute: AttributeProto): Attribute {
  const { type, i, f, s, t, g, ints, floats, strings } = attribute;
  const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
  if (type === AttributeType.INT) return i;
  if (type === AttributeType.FLOAT) return f;
  if (type === AttributeType.STRING) return text(s);
  if (t) return constantOf(t);
  if (!g) return [...ints, ...floats, ...strings.map(text)];
  const constants = new Map(g.initializer.map((tensor) => [tensor.name, constantOf(tensor)]));
  return { nodes: g.node.map(nodeOf), constants, outputs: g.output.map(portOf) };
}
