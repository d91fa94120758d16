/** A mechanism of rigid links, described in metres, kilograms, seconds and radians. */
export interface Model {
  readonly timestep: number;
  readonly integrator: "Euler" | "RK4";
  /** Downwards. */
  readonly gravity: number;
  readonly root: Link;
  /** In the order of an action's entries. */
  readonly motors: readonly Motor[];
  /** Actions are clamped to ± this. */
  readonly actionLimit: number;
  /** Of shapes that give no mass. */
  readonly density?: number;
  /** Without it, nothing touches anything. */
  readonly contact?: Contact;
  readonly jointLimits?: Softness;
}

export type Vector = readonly [x: number, y: number, z: number];

/** A rigid part. At rest its axes are the world's, and its joints act at its origin. */
export interface Link {
  /** As in the original task's model. */
  readonly name?: string;
  /** Its origin, from its parent's. */
  readonly at: Vector;
  /** None welds it to its parent. */
  readonly joints: readonly Joint[];
  readonly shapes: readonly Shape[];
  readonly children?: readonly Link[];
}

export interface Joint {
  readonly type: "hinge" | "slide" | "free";
  /** Needed where a motor drives it. */
  readonly name?: string;
  readonly axis?: Vector;
  readonly range?: readonly [low: number, high: number];
  /** Its coordinate at rest. */
  readonly offset?: number;
  readonly damping?: number;
  readonly stiffness?: number;
  /** The inertia of its motor's rotor. */
  readonly armature?: number;
}

export type Shape = {
  readonly name?: string;
  readonly mass?: number;
  readonly friction?: number;
} & (
  | {
      readonly type: "capsule";
      readonly radius: number;
      readonly from: Vector;
      readonly to: Vector;
    }
  | { readonly type: "sphere"; readonly radius: number }
  | { readonly type: "box"; readonly halfSides: Vector }
);

export interface Motor {
  readonly joint: string;
  /** Force or torque for an action of 1. */
  readonly gear: number;
}

/** How a constraint yields. What is left out has MuJoCo's default. */
export interface Softness {
  /** The time it takes to recover, critically damped. */
  readonly timeConstant?: number;
  /** How firmly it holds, from 0 to 1: on touching, and from `width` onwards. */
  readonly impedance?: readonly [touching: number, deep: number, width: number];
}

/** Contact with a level floor at height 0. */
export interface Contact extends Softness {
  /** Of the floor. A shape with more friction uses its own. */
  readonly friction: number;
  /** Contact begins across a gap this wide. */
  readonly margin?: number;
  /** Links that share no joint also touch each other, without friction. */
  readonly betweenLinks?: boolean;
}

export const ORIGIN: Vector = [0, 0, 0];

/** Links in series, each the child of the one before. */
export function chain([first, ...rest]: readonly Link[]): Link {
  return rest.length > 0 ? { ...first, children: [chain(rest)] } : first;
}

/** A capsule between two points. */
export function capsule(radius: number, from: Vector, to: Vector): Shape {
  return { type: "capsule", radius, from, to };
}

/** A link's name and its one shape, which shares that name. */
export function solid(name: string, shape: Shape): Pick<Link, "name" | "shapes"> {
  return { name, shapes: [{ ...shape, name }] };
}

/** The volume of a capsule whose ends' centres are `length` apart. */
export function capsuleVolume(radius: number, length: number): number {
  return Math.PI * radius ** 2 * (length + (4 / 3) * radius);
}

/** A joint's range, given in degrees. */
export function degrees(low: number, high: number): readonly [low: number, high: number] {
  return [(low / 180) * Math.PI, (high / 180) * Math.PI];
}

/** The joints of a body that moves in the x–z plane: forwards, up from `height`, and pitch. */
export function planarJoints(height: number): readonly [Joint, Joint, Joint] {
  return [
    { type: "slide", axis: [1, 0, 0] },
    { type: "slide", axis: [0, 0, 1], offset: height },
    { type: "hinge", axis: [0, 1, 0] },
  ];
}
