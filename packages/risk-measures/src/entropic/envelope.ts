import type { Chords, TemperatureRange } from "./problem.js";

/** Part of the line value + slope·(t − origin). */
interface Segment {
  readonly low: number;
  readonly high: number;
  readonly origin: number;
  readonly value: number;
  readonly slope: number;
}

function heightAt({ origin, value, slope }: Segment, temperature: number): number {
  return value + slope * (temperature - origin);
}

function peakOf(segment: Segment): number {
  return heightAt(segment, segment.slope > 0 ? segment.high : segment.low);
}

/** A piecewise linear upper bound on EVaR's objective h(t) = ERM_{1/t} − radius·t, for all t ≥ 0. */
export class Envelope {
  readonly #radius: number;
  /** In order, without gaps. */
  readonly #segments: Segment[];

  /** @param mean - A bound on the best mean, which no ERM exceeds. */
  constructor(radius: number, mean: number) {
    this.#radius = radius;
    this.#segments = [{ low: 0, high: Infinity, origin: 0, value: mean, slope: -radius }];
  }

  /** The most that any temperature can earn. */
  get peak(): number {
    return peakOf(this.#segments[this.#highest()]);
  }

  add({ temperature, range: [low, high], atTemperature, atEnds }: Chords): void {
    const value = atTemperature - this.#radius * temperature;
    const cap = (from: number, to: number, rise: number): void => {
      if (from < to && Number.isFinite(rise))
        this.#cap({ low: from, high: to, origin: temperature, value, slope: rise - this.#radius });
    };
    // ERM rises with t.
    cap(0, temperature, 0);
    cap(low, temperature, (atTemperature - atEnds[0]) / (temperature - low));
    cap(temperature, high, (atEnds[1] - atTemperature) / (high - temperature));
  }

  /**
   * The stretch around the peak that is above `floor`, which the peak must be.
   *
   * @param stops - Temperatures that it may end at, but not contain.
   */
  above(floor: number, stops: readonly number[]): TemperatureRange {
    const segments = this.#segments;
    const highest = this.#highest();
    const end = (side: "low" | "high", direction: number): number => {
      for (let i = highest; ; i += direction) {
        const segment = segments[i];
        const edge = segment[side];
        if (heightAt(segment, edge) < floor)
          return segment.origin + (floor - segment.value) / segment.slope;
        const next = segments[i + direction];
        if (!next || heightAt(next, edge) <= floor || stops.includes(edge)) return edge;
      }
    };
    return [Math.max(0, end("low", -1)), end("high", 1)];
  }

  #highest(): number {
    const peaks = this.#segments.map(peakOf);
    return peaks.reduce((best, peak, i) => (peak > peaks[best] ? i : best), 0);
  }

  #cap(line: Segment): void {
    const segments = this.#segments;
    const first = segments.findIndex(({ high }) => high > line.low);
    const last = segments.findIndex(({ high }) => high >= line.high);
    const capped = segments.slice(first, last + 1).flatMap((old) => lowerOf(old, line));
    segments.splice(first, last + 1 - first, ...capped);
  }
}

/** The pieces of a segment, once a line has replaced it wherever that is lower. */
function lowerOf(old: Segment, line: Segment): Segment[] {
  const [low, high] = [Math.max(old.low, line.low), Math.min(old.high, line.high)];
  const excess = (t: number): number => heightAt(old, t) - heightAt(line, t);
  const [left, right] = [excess(low), excess(high)];
  const share = left * right < 0 ? left / (left - right) : Number(left > 0 === left + right > 0);
  const crossing = share < 1 ? Math.min(high, low + share * (high - low)) : high;
  return [
    { ...old, high: low },
    { ...(left > 0 ? line : old), low, high: crossing },
    { ...(right > 0 ? line : old), low: crossing, high },
    { ...old, low: high },
  ].filter((piece) => piece.low < piece.high);
}
