"""What an environment's source does with a name, where playing cannot show it."""

from __future__ import annotations

import ast
import dis
import functools
import inspect
import sys
from collections.abc import Iterable, Iterator
from types import CodeType


@functools.cache
def tree_of(module: str) -> ast.AST:
    try:
        return ast.parse(inspect.getsource(sys.modules[module]))
    except (KeyError, OSError, TypeError):
        return ast.parse("")


def trees_of(owner: object) -> list[ast.AST]:
    """The modules that define an object's class and its bases."""
    return [tree_of(name) for name in {kind.__module__: 0 for kind in type(owner).__mro__}]


@functools.cache
def dynamics_in(tree: ast.AST) -> list[ast.AST]:
    """Its nodes, but for those that only draw. Acrobot's second link has a length only there."""
    nodes = [tree]
    for node in nodes:
        if not (isinstance(node, ast.FunctionDef) and "render" in node.name):
            nodes.extend(ast.iter_child_nodes(node))
    return nodes


def nodes_of(owner: object) -> Iterator[ast.AST]:
    return (node for tree in trees_of(owner) for node in dynamics_in(tree))


def is_load(node: ast.AST, kind: type) -> bool:
    return isinstance(node, kind) and isinstance(node.ctx, ast.Load)


def reads_variable(owner: object, name: str) -> bool:
    return any(is_load(node, ast.Name) and node.id == name for node in nodes_of(owner))


def quotes(owner: object, name: str) -> bool:
    return any(isinstance(node, ast.Constant) and node.value == name for node in nodes_of(owner))


def reads_attribute(owner: object, name: str, of: Iterable[str] = ()) -> bool:
    """`of` has the variables whose attribute counts. By default any does."""
    return any(
        is_load(node, ast.Attribute)
        and node.attr == name
        and (not of or ast.unparse(node.value) in of)
        for node in nodes_of(owner)
    )


def assignments_in(function: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    for node in ast.walk(function):
        if isinstance(node, (ast.Assign, ast.AnnAssign)) and node.value:
            for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
                if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                    yield from zip(target.elts, node.value.elts, strict=False)
                else:
                    yield target, node.value


def bypass_of(owner: object, name: str) -> str | None:
    """What an attribute is a copy of, if the code uses that too, and so would miss a change."""
    kinds = [kind.__name__ for kind in type(owner).__mro__]
    if reads_attribute(owner, name, [*kinds, "cls", "type(self)", "self.__class__"]):
        return f"the class's own {name}"
    for tree in trees_of(owner):
        classes = [one for one in ast.walk(tree) if type(one) is ast.ClassDef and one.name in kinds]
        for member in (member for one in classes for member in one.body):
            if not isinstance(member, ast.FunctionDef):
                if any(is_load(node, ast.Name) and node.id == name for node in ast.walk(member)):
                    return f"the class's own {name}"
                continue
            for target, source in assignments_in(member):
                if ast.unparse(target) == f"self.{name}" and (text := reused(source, member, tree)):
                    return text
    return None


def reused(source: ast.AST, function: ast.AST, module: ast.AST) -> str | None:
    # float(mass) is as much a copy as mass.
    if (
        isinstance(source, ast.Call)
        and len(source.args) == 1
        and "float" in ast.unparse(source.func)
    ):
        source = source.args[0]
    if not isinstance(source, (ast.Name, ast.Attribute, ast.Subscript, ast.Call)):
        return None
    text = ast.unparse(source)
    is_global = any(
        ast.unparse(target) == text
        for statement in module.body
        if isinstance(statement, (ast.Assign, ast.AnnAssign))
        for target, _ in assignments_in(statement)
    )
    uses = [
        ast.dump(node)
        for node in ast.walk(module if is_global else function)
        if type(node) is type(source)
    ]
    return text if uses.count(ast.dump(source)) > 1 else None


def loads_in(codes: Iterable[CodeType], name: str) -> tuple[int, int]:
    """How often compiled code reads a name: as a variable, and as an attribute or a text."""
    variables = others = 0
    for code in codes:
        if name not in (*code.co_names, *code.co_varnames, *code.co_cellvars, *code.co_consts):
            continue
        for step in dis.get_instructions(code):
            # From Python 3.13, one instruction may load two variables.
            names = step.argval if isinstance(step.argval, tuple) else (step.argval,)
            if "LOAD" in step.opname and name in names:
                if step.opname in ("LOAD_ATTR", "LOAD_CONST"):
                    others += 1
                else:
                    variables += names.count(name)
    return variables, others
