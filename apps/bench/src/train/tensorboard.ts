/** Metrics as TensorBoard's event files: `Event` messages in TFRecord's frames. */
import type { Metrics } from "@ballast-rl/core-mdp";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import crc32c from "crc-32/crc32c.js";

/** The numbers of the fields in TensorFlow's event.proto and summary.proto. */
const EVENT = { wallTime: 1, step: 2, fileVersion: 3, summary: 5 };
const SUMMARY = { value: 1 };
const VALUE = { tag: 1, simpleValue: 2 };

/** A whole file, of these lines of metrics. */
export function eventFile(history: readonly Metrics[]): Uint8Array {
  const version = event().tag(EVENT.fileVersion, WireType.LengthDelimited).string("brain.Event:2");
  return Buffer.concat([framed(version.finish()), ...history.map(eventOf)]);
}

/** One line of metrics, to append to a file. */
export function eventOf({ steps, ...scalars }: Metrics): Uint8Array {
  const writer = event()
    .tag(EVENT.step, WireType.Varint)
    .int64(BigInt(Math.round(steps)));
  writer.tag(EVENT.summary, WireType.LengthDelimited).fork();
  for (const [name, value] of Object.entries(scalars)) {
    writer.tag(SUMMARY.value, WireType.LengthDelimited).fork();
    writer.tag(VALUE.tag, WireType.LengthDelimited).string(name);
    writer.tag(VALUE.simpleValue, WireType.Bit32).float(Math.fround(value)).join();
  }
  return framed(writer.join().finish());
}

function event(): BinaryWriter {
  return new BinaryWriter().tag(EVENT.wallTime, WireType.Bit64).double(Date.now() / 1000);
}

/** The length and then the data, each with its masked CRC-32C. */
function framed(data: Uint8Array): Uint8Array {
  const checked = (bytes: Uint8Array): Uint8Array[] => {
    const crc = crc32c.buf(bytes) >>> 0;
    return [
      bytes,
      new BinaryWriter().fixed32((((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0).finish(),
    ];
  };
  return Buffer.concat([
    ...checked(new BinaryWriter().fixed64(BigInt(data.length)).finish()),
    ...checked(data),
  ]);
}
