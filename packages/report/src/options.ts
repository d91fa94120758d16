import type { Fact } from "@ballast-rl/core-mdp/format";

/** What a result cannot know of itself, such as the names of its files. */
export interface ReportOptions {
  /** The page's heading. By default it follows from the result. */
  readonly title?: string | undefined;
  /** The name of the model, the log, the data set or the environment. */
  readonly subject?: string | undefined;
  /** Further facts about the run. */
  readonly about?: readonly Fact[] | undefined;
  /** Further notes, such as those from reading a file. */
  readonly notes?: readonly string[] | undefined;
  readonly footer?: string | undefined;
}
