// The gates of a GRU and an LSTM, in PyTorch's order. An LSTM's state is h, then c.
// Each step handles a vector of units: `left` remain in the row, and its blocks are `size` apart.
import { Cell } from "./codes";
import { sigmoid, tanh, throughSigmoid, throughTanh } from "./functions";
import { all, minus, oneMinus, plus, read, times, write } from "./vector";

function gru(
  size: i32,
  left: i32,
  previous: i32,
  saved: i32,
  state: i32,
  driven: i32,
  recalled: i32,
): void {
  const reset = sigmoid(plus(read(driven), read(recalled)));
  const update = sigmoid(plus(read(driven + size), read(recalled + size)));
  const memory = read(recalled + 2 * size);
  const candidate = tanh(plus(read(driven + 2 * size), times(reset, memory)));
  write(saved, left, reset);
  write(saved + size, left, update);
  write(saved + 2 * size, left, candidate);
  write(saved + 3 * size, left, memory);
  write(state, left, plus(candidate, times(update, minus(read(previous), candidate))));
}

function gruGradient(
  size: i32,
  left: i32,
  previous: i32,
  saved: i32,
  state: i32,
  driven: i32,
  recalled: i32,
): void {
  const reset = read(saved);
  const update = read(saved + size);
  const candidate = read(saved + 2 * size);
  const dNext = read(state);
  const dCandidate = throughTanh(times(dNext, oneMinus(update)), candidate);
  const dReset = throughSigmoid(times(dCandidate, read(saved + 3 * size)), reset);
  const dUpdate = throughSigmoid(times(dNext, minus(read(previous), candidate)), update);
  writeBoth(driven, recalled, 0, left, dReset);
  writeBoth(driven, recalled, size, left, dUpdate);
  write(driven + 2 * size, left, dCandidate);
  write(recalled + 2 * size, left, times(dCandidate, reset));
  write(state, left, times(dNext, update));
}

function lstm(
  size: i32,
  left: i32,
  previous: i32,
  saved: i32,
  state: i32,
  driven: i32,
  recalled: i32,
): void {
  const admit = sigmoid(plus(read(driven), read(recalled)));
  const retain = sigmoid(plus(read(driven + size), read(recalled + size)));
  const candidate = tanh(plus(read(driven + 2 * size), read(recalled + 2 * size)));
  const emit = sigmoid(plus(read(driven + 3 * size), read(recalled + 3 * size)));
  const memory = plus(times(retain, read(previous + size)), times(admit, candidate));
  write(saved, left, admit);
  write(saved + size, left, retain);
  write(saved + 2 * size, left, candidate);
  write(saved + 3 * size, left, emit);
  write(state, left, times(emit, tanh(memory)));
  write(state + size, left, memory);
}

function lstmGradient(
  size: i32,
  left: i32,
  previous: i32,
  saved: i32,
  state: i32,
  driven: i32,
  recalled: i32,
): void {
  const admit = read(saved);
  const retain = read(saved + size);
  const candidate = read(saved + 2 * size);
  const emit = read(saved + 3 * size);
  const oldMemory = read(previous + size);
  const dOutput = read(state);
  const squashed = tanh(plus(times(retain, oldMemory), times(admit, candidate)));
  const dMemory = plus(read(state + size), throughTanh(times(dOutput, emit), squashed));
  writeBoth(driven, recalled, 0, left, throughSigmoid(times(dMemory, candidate), admit));
  writeBoth(driven, recalled, size, left, throughSigmoid(times(dMemory, oldMemory), retain));
  writeBoth(driven, recalled, 2 * size, left, throughTanh(times(dMemory, admit), candidate));
  writeBoth(driven, recalled, 3 * size, left, throughSigmoid(times(dOutput, squashed), emit));
  write(state, left, all(0));
  write(state + size, left, times(dMemory, retain));
}

function writeBoth(first: i32, second: i32, offset: i32, left: i32, value: v128): void {
  write(first + offset, left, value);
  write(second + offset, left, value);
}

export function cell(
  kind: Cell,
  rows: i32,
  size: i32,
  previous: i32,
  saved: i32,
  state: i32,
  driven: i32,
  recalled: i32,
): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < size; j += 4) {
      const h = i * size * (kind === Cell.Gru ? 1 : 2) + j;
      const g = i * size * (kind === Cell.Gru ? 3 : 4) + j;
      const at = saved + i * size * 4 + j;
      if (kind === Cell.Gru)
        gru(size, size - j, previous + h, at, state + h, driven + g, recalled + g);
      else lstm(size, size - j, previous + h, at, state + h, driven + g, recalled + g);
    }
  }
}

export function cellGradient(
  kind: Cell,
  rows: i32,
  size: i32,
  previous: i32,
  saved: i32,
  state: i32,
  driven: i32,
  recalled: i32,
): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < size; j += 4) {
      const h = i * size * (kind === Cell.Gru ? 1 : 2) + j;
      const g = i * size * (kind === Cell.Gru ? 3 : 4) + j;
      const at = saved + i * size * 4 + j;
      if (kind === Cell.Gru)
        gruGradient(size, size - j, previous + h, at, state + h, driven + g, recalled + g);
      else lstmGradient(size, size - j, previous + h, at, state + h, driven + g, recalled + g);
    }
  }
}
