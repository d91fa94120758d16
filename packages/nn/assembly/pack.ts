// Copies a product's operands into the order in which its tiles read them.
import { all, firstLanes, read, readOne, write, writeOne } from "./vector";

/**
 * Copies `width` lines of `depth` floats, so that each depth's are adjacent. Lines are `across`
 * apart, and their elements `along`. There are at most 4, and the missing ones become zeros.
 */
export function packLines(
  source: i32,
  across: i32,
  along: i32,
  width: i32,
  depth: i32,
  out: i32,
  outStride: i32,
): void {
  let k = 0;
  if (across === 1) {
    const present = firstLanes(width);
    for (; k < depth; k++)
      write(out + k * outStride, 4, v128.and(read(source + k * along), present));
  } else if (along === 1 && width >= 4) {
    for (; k + 4 <= depth; k += 4)
      transposeBlock(source + k, across, out + k * outStride, outStride);
  }
  for (; k < depth; k++) {
    write(out + k * outStride, 4, all(0));
    for (let line = 0; line < min(width, 4); line++) {
      writeOne(out + k * outStride + line, readOne(source + line * across + k * along));
    }
  }
}

function transposeBlock(source: i32, stride: i32, out: i32, outStride: i32): void {
  const row0 = read(source);
  const row1 = read(source + stride);
  const row2 = read(source + 2 * stride);
  const row3 = read(source + 3 * stride);
  const low01 = v128.shuffle<f32>(row0, row1, 0, 4, 1, 5);
  const low23 = v128.shuffle<f32>(row2, row3, 0, 4, 1, 5);
  const high01 = v128.shuffle<f32>(row0, row1, 2, 6, 3, 7);
  const high23 = v128.shuffle<f32>(row2, row3, 2, 6, 3, 7);
  write(out, 4, v128.shuffle<f64>(low01, low23, 0, 2));
  write(out + outStride, 4, v128.shuffle<f64>(low01, low23, 1, 3));
  write(out + 2 * outStride, 4, v128.shuffle<f64>(high01, high23, 0, 2));
  write(out + 3 * outStride, 4, v128.shuffle<f64>(high01, high23, 1, 3));
}
