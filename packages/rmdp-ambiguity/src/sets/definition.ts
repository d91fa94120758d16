import type { Model } from "@ballast-rl/core-mdp";
import type { AmbiguitySet, Support } from "../ambiguity-set.js";
import type { Radius, Weights } from "./parameters.js";

/** What shapes a ball, beside its radius. */
export interface BallShape {
  readonly support?: Support | undefined;
  readonly unlistedReward?: number | undefined;
  readonly weights?: Weights | undefined;
  readonly rect?: "sa" | "s" | undefined;
  readonly distances?: ((from: string, to: string) => number) | undefined;
}

/** A kind of set that has a radius around the nominal probabilities. */
export interface BallDefinition<Name extends string = string> {
  /** What `ambiguity` and `--ambiguity` call it. */
  readonly name: Name;
  /** What reports call it. */
  readonly label: string;
  /** The options that apply to it. Without `support`, it keeps to the nominal support. */
  readonly takes: readonly Exclude<keyof BallShape, "unlistedReward">[];
  /** The largest valid radius, if there is one. */
  readonly maxRadius?: number;
  /** Ignores the options that do not apply. */
  create(radius: Radius, shape: BallShape): AmbiguitySet;
}

/** A kind of set that a model's own files give. */
export interface ModelSetDefinition<Name extends string = string> {
  /** What `ambiguity` and `--ambiguity` call it. */
  readonly name: Name;
  /** What reports call the share by which it is blended with the nominal model. */
  readonly sizeLabel: string;
  /** @throws InputError if the model does not have such a set. */
  fromModel(model: Model): { readonly set: AmbiguitySet; readonly description: string };
}
