"""Ballast's physical parameters, as edits of Gymnasium's and dm_control's model files."""

from xml.etree.ElementTree import Element


def scale(element: Element, attribute: str, factor: float) -> None:
    """Scales the first number of an attribute, if the element has it."""
    if attribute in element.attrib:
        first, *rest = element.attrib[attribute].split()
        element.set(attribute, " ".join([str(float(first) * factor), *rest]))


def edit(root: Element, changes: dict[str, float]) -> None:
    def put(path: str, attribute: str, *numbers: float) -> None:
        found = root.findall(f".//{path}")
        assert found, path
        for element in found:
            element.set(attribute, " ".join(map(str, numbers)))

    def scale_all(path: str, attribute: str, factor: float) -> None:
        for element in root.findall(f".//{path}"):
            scale(element, attribute, factor)

    def scale_default(attribute: str, usual: float, factor: float) -> None:
        root.find("default/geom").attrib.setdefault(attribute, str(usual))
        scale_all("geom", attribute, factor)

    springs = {"hipStiffness": "thigh", "kneeStiffness": "leg", "ankleStiffness": "foot"}
    for name, value in changes.items():
        match name:
            case "gravity":
                put("option", "gravity", 0, 0, -value)
            case "massScale":
                scale_default("density", 1000, value)
                scale_all("compiler", "settotalmass", value)
            case "thicknessScale":
                scale_all("body/geom", "size", value)
            case "frictionScale":
                scale_default("friction", 1, value)
            case "friction":
                put("default/geom[@friction]", "friction", value)
            case "dampingScale":
                scale_all("joint", "damping", value)
            case "jointDamping":
                put("default/joint[@damping]", "damping", value)
            case "hingeDamping":
                put("joint[@name='hinge_1']", "damping", value)
            case "railDamping":
                put("joint[@name='slider']", "damping", value)
            case "stiffnessScale":
                scale_all("joint", "stiffness", value)
            case _ if name in springs:
                put(f"joint[@name='{springs[name]}_joint']", "stiffness", value)
            case "gearScale":
                scale_all("motor", "gear", value)
            case "poleLength" if root.get("model") == "cart-pole":
                put("geom[@name='pole_1']", "fromto", 0, 0, 0, 0, 0, value)
            case "poleLength":
                put("geom[@name='cpole']", "fromto", 0, 0, 0, value / 600, 0, value)
            case "poleMass":
                put("geom[@name='pole_1']", "mass", value)
            case "cartMass":
                put("geom[@name='cart']", "mass", value)
            case "poleMassScale":
                put("geom[@name='cpole']", "density", 1000 * value)
            case "cartMassScale":
                put("geom[@name='cart']", "density", 1000 * value)
            case "thighHalfLength":
                for side in ("left", "right"):
                    put(f"geom[@name='{side}_thigh']", "size", 0.05, value)
                    put(f"geom[@name='{side}_thigh']", "pos", 0, 0, -value)
                    put(f"body[@name='{side}_leg']", "pos", 0, 0, -2 * value - 0.25)
            case "torsoHalfLength":
                put("geom[@name='torso']", "size", 0.07, value)
                put("body[@name='right_thigh']", "pos", 0, -0.05, -value)
                put("body[@name='left_thigh']", "pos", 0, 0.05, -value)
                thigh = 2 * changes.get("thighHalfLength", 0.225)
                put("body[@name='torso']", "pos", 0, 0, value + thigh + 0.55)
            case _:
                raise ValueError(f"No edit is known for the parameter {name}.")
