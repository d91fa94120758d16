import { BaseSequencer, type TestSpecification } from "vitest/node";

/** Small files that take a minute or more. With no timings yet, Vitest starts the largest files first. */
const LONG =
  /(packaging\/(from-git|from-tarballs|types)|docs\/samples|conformance\/(networks|reference-values|sanitizer|icu-sepsis-logs))\.test\.ts$/;

/** Starts the long files first and ends on the short ones, so that no core idles at the end. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONG.test(moduleId));
    return (await super.sort(files)).sort((a, b) => isLong(b) - isLong(a));
  }
}
