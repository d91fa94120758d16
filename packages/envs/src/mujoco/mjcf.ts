import type { Contact, Joint, Link, Model, Shape, Softness } from "./model.js";

type Attributes = Readonly<Record<string, string | number | readonly number[] | undefined>>;

/** A shape in its place. */
interface Part {
  readonly name: string;
  readonly shape: Shape;
  readonly link: Link;
}

/** Stages of MuJoCo's step that cost time and have nothing to do in a single small mechanism. */
const IDLE_STAGES = ["island", "midphase", "sensor", "equality", "frictionloss"];

function element(tag: string, attributes: Attributes, children: readonly string[] = []): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${Array.isArray(value) ? value.join(" ") : value}"`);
  return `<${tag}${written.join("")}>${children.join("")}</${tag}>`;
}

function jointElement({ offset, ...joint }: Joint, limits: Softness = {}): string {
  return element("joint", {
    ...joint,
    ref: offset,
    solreflimit: limits.timeConstant && [limits.timeConstant, 1],
    solimplimit: limits.impedance,
  });
}

function shapeElement({ name, shape }: Part, density: number | undefined): string {
  return element("geom", {
    name,
    type: shape.type,
    size: shape.type === "box" ? shape.halfSides : shape.radius,
    fromto: shape.type === "capsule" ? [...shape.from, ...shape.to] : undefined,
    ...(shape.mass === undefined ? { density } : { mass: shape.mass }),
  });
}

/** Writes a link with its descendants, and adds their shapes to `parts`. */
function linkElement(link: Link, model: Model, parts: Part[]): string {
  const own = link.shapes.map((shape, i) => ({
    name: shape.name ?? `part${parts.length + i}`,
    shape,
    link,
  }));
  parts.push(...own);
  return element("body", { name: link.name, pos: link.at }, [
    ...link.joints.map((joint) => jointElement(joint, model.jointLimits)),
    ...own.map((part) => shapeElement(part, model.density)),
    ...(link.children ?? []).map((child) => linkElement(child, model, parts)),
  ]);
}

/** Every pair that may touch. Listing them spares MuJoCo a search in each time step. */
function pairElements(parts: readonly Part[], contact: Contact): string[] {
  const softness = {
    margin: contact.margin,
    solref: contact.timeConstant && [contact.timeConstant, 1],
    solimp: contact.impedance,
  };
  const withFloor = parts.map(({ name, shape }) => {
    const friction = Math.max(contact.friction, shape.friction ?? 0);
    return element("pair", {
      geom1: "floor",
      geom2: name,
      friction: [friction, friction],
      ...softness,
    });
  });
  if (!contact.betweenLinks) return withFloor;
  const withEachOther = parts.flatMap((first, i) =>
    parts
      .slice(i + 1)
      .filter(({ link }) => link !== first.link && !first.link.children?.includes(link))
      .map(({ name }) =>
        element("pair", { geom1: first.name, geom2: name, condim: 1, ...softness }),
      ),
  );
  return [...withFloor, ...withEachOther];
}

/** A model in MuJoCo's XML format, with one number of user data. */
export function toMjcf(model: Model): string {
  const { timestep, integrator, gravity, contact, actionLimit } = model;
  const parts: Part[] = [];
  const root = linkElement(model.root, model, parts);
  const floor = element("geom", { name: "floor", type: "plane", size: [0, 0, 1] });
  const idle = contact ? IDLE_STAGES : [...IDLE_STAGES, "contact"];
  const motors = model.motors.map((motor) =>
    element("motor", { ...motor, ctrlrange: [-actionLimit, actionLimit] }),
  );
  return element("mujoco", {}, [
    element("compiler", { angle: "radian", usethread: "false" }),
    // The default workspace is megabytes for each instance.
    element("size", { memory: "256K", nuserdata: 1 }),
    element("option", { timestep, integrator, gravity: [0, 0, -gravity] }, [
      element("flag", Object.fromEntries(idle.map((stage) => [stage, "disable"]))),
    ]),
    element("default", {}, [element("geom", { contype: 0, conaffinity: 0 })]),
    element("worldbody", {}, contact ? [floor, root] : [root]),
    element("contact", {}, contact && pairElements(parts, contact)),
    element("actuator", {}, motors),
  ]);
}
