import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** HiGHS is large, so it is loaded when first needed, and then kept as any import is. */
export function loadHighs(): Promise<Highs> {
  loading ??= import("highs").then(({ default: load }) =>
    (load as unknown as () => Promise<Highs>)(),
  );
  return loading;
}
