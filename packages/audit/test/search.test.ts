import { describe, expect, test } from "vitest";
import { MOST_POINTS, searchLadder, searchRange } from "../src/stress/search.js";

describe("a search", () => {
  const baselines = { nominal: -100, randomReturn: -500 };
  const cliffAt = (edge) => (level) => ({ level, meanReturn: level < edge ? -100 : -500 });
  const firstHarmful = (points) => points.find(({ meanReturn }) => meanReturn < -300).level;

  test.each([0.007, 0.13, 8])("brackets a cliff at %d, on either side of its start", (edge) => {
    const points = searchLadder(cliffAt(edge), baselines, 0.1);
    expect(firstHarmful(points) / edge).toBeGreaterThanOrEqual(1);
    expect(firstHarmful(points) / edge).toBeLessThan(1.3);
    expect(points.length).toBeLessThanOrEqual(MOST_POINTS.ladder);
  });

  test("of a narrow range far from 0 keeps its levels apart, and inside it", () => {
    const levels = searchRange(cliffAt(1000.6), baselines, 1000, [1000, 1001]).map(
      ({ level }) => level,
    );
    expect(levels).toEqual([1000.25, 1000.5, 1000.5625, 1000.625, 1000.75, 1001]);
  });
});
