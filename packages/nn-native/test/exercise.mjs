// Calls every kernel on arrays packed against the ends of a buffer, where a sanitizer sees any slip.
import assert from "node:assert/strict";

const LENGTHS = [0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 15, 16, 17, 31, 32, 33, 65, 130];

const reads = (floats) => ({ floats });
const writes = (floats) => ({ floats, written: true });
const extent = (rows, columns, row, column) =>
  rows && columns ? (rows - 1) * row + (columns - 1) * column + 1 : 0;

function cellCall({ length, below }, gradient) {
  const [kind, rows, size] = [below(2), below(4), length()];
  const [state, gates] = [(1 + kind) * rows * size, (3 + kind) * rows * size];
  const [saved, sums] = gradient ? [reads, writes] : [writes, reads];
  return [
    kind,
    rows,
    size,
    reads(state),
    saved(4 * rows * size),
    writes(state),
    sums(gates),
    sums(gates),
  ];
}

/** Random arguments for each kernel. An array stands where its address will go. */
const CALLS = {
  matmul({ length, below }) {
    const [rows, columns, depth] = [
      length(),
      ...[0, 1].map(() => (below(12) ? length() : 257 + below(9))),
    ];
    const matrix = (height, width) => {
      const strides = [
        [width + below(2), 1],
        [1, height + below(2)],
        [2 * width, 2],
      ][below(5) % 3];
      return [reads(extent(height, width, ...strides)), ...strides];
    };
    const [addendRow, outRow] = [below(2) * columns, columns + below(2)];
    const addend = below(3) ? { ...reads(extent(rows, columns, addendRow, 1)), nonzero: true } : 0;
    const out = writes(extent(rows, columns, outRow, 1));
    return [
      rows,
      columns,
      depth,
      ...matrix(rows, depth),
      ...matrix(depth, columns),
      addend,
      addendRow,
      out,
      outRow,
      below(7),
    ];
  },
  unary({ length, below }) {
    const count = length();
    return [below(12), count, reads(count), writes(count)];
  },
  binary({ length, below }) {
    const [rows, columns] = [below(4), length()];
    const operand = (row = below(2) * columns, column = below(2)) => [
      reads(extent(rows, columns, row, column)),
      row,
      column,
    ];
    return [below(16), rows, columns, ...operand(), ...operand(), writes(rows * columns)];
  },
  reduce({ length, below }) {
    const [outer, inner] = [below(3), below(2) ? 1 : length()];
    const count = inner === 1 ? length() * length() : length();
    return [below(3), outer, count, inner, reads(outer * count * inner), writes(outer * inner)];
  },
  adam({ length }) {
    const count = length();
    return [
      count,
      writes(count),
      reads(count),
      writes(count),
      writes(count),
      0.5,
      0.1,
      0.9,
      0.01,
      0.1,
      0.99,
    ];
  },
  blend({ length }) {
    const count = length();
    return [count, writes(count), reads(count), 0.3];
  },
  cell: (draw) => cellCall(draw, false),
  cellGradient: (draw) => cellCall(draw, true),
};

/** Puts a call's arrays end to end in a random order, and returns how many floats they need. */
function place(call, random) {
  let end = 0;
  for (const array of random.shuffle(call.filter((argument) => typeof argument === "object"))) {
    array.address = array.nonzero ? Math.max(1, end) : end;
    end = array.address + array.floats;
  }
  return end;
}

/**
 * Checks that each kernel writes only its outputs, that the instruction sets agree, and that a
 * buffer one float short is refused untouched. Returns the number of calls.
 */
export function exercise(addon, random, trials) {
  const sets = Object.values(addon).map((create) => create());
  const draw = {
    below: (count) => random.integer(count),
    length: () => LENGTHS[random.integer(LENGTHS.length)],
  };
  let calls = 0;
  for (const [name, callOf] of Object.entries(CALLS)) {
    for (let trial = 0; trial < (name === "matmul" ? 4 : 1) * trials; trial++) {
      const call = callOf(draw);
      const before = new Float32Array(place(call, random)).map(() => random.uniform(-1, 1));
      if (before.length < 2) continue;
      const numbers = call.map((argument) => argument.address ?? argument);
      const label = `${name}(${numbers})`;
      const results = sets.map((kernels) => {
        const [short, memory] = [before.slice(0, -1), before.slice()];
        kernels.attach(short.buffer);
        assert.throws(() => kernels[name](...numbers), /out of bounds/, label);
        assert.deepEqual(short, before.subarray(0, -1), label);
        kernels.attach(memory.buffer);
        kernels[name](...numbers);
        calls++;
        return memory;
      });
      for (const memory of results) {
        const agrees = (value, i) =>
          Object.is(value, results[0][i]) ||
          Math.abs(value - results[0][i]) < 1e-4 * (1 + Math.abs(value));
        assert.ok(memory.every(agrees), `${label} depends on the instruction set`);
        const inputs = memory.slice();
        for (const { written, address, floats } of call)
          if (written) inputs.set(before.subarray(address, address + floats), address);
        assert.deepEqual(inputs, before, `${label} wrote outside its outputs`);
      }
    }
  }
  return calls;
}
