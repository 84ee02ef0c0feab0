"""Prints the public names and signatures of the Python package as JSON.

Usage: python_api.py FOLDER, where FOLDER holds pyproject.toml. The source is parsed,
not imported, so that the Go tests need Python but not Qiskit.
"""

import ast
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

PACKAGE = "qresynth"
ENTRY_POINT = re.compile(r'^\[project\.entry-points\."(.+)"\]\n(\w+) = "(.+)"', re.MULTILINE)

# A name with its parameters, each as "name" or "name=default". "/" and "*" are as in
# Python, and so are "*args" and "**keywords". What is not called has no parameters.
Entry = tuple[str, list[str]]


def parameters(arguments: ast.arguments) -> list[str]:
    def spell(argument: ast.arg, default: ast.expr | None) -> str:
        return argument.arg if default is None else f"{argument.arg}={ast.unparse(default)}"

    positional = arguments.posonlyargs + arguments.args
    required = [None] * (len(positional) - len(arguments.defaults))
    spelled = list(map(spell, positional, [*required, *arguments.defaults]))
    if arguments.posonlyargs:
        spelled.insert(len(arguments.posonlyargs), "/")
    if arguments.vararg:
        spelled.append("*args")
    elif arguments.kwonlyargs:
        spelled.append("*")
    spelled += map(spell, arguments.kwonlyargs, arguments.kw_defaults)
    if arguments.kwarg:
        spelled.append("**keywords")
    return spelled


def members(name: str, definition: ast.ClassDef) -> Iterator[Entry]:
    """Yield a class, with a dataclass's fields as its parameters, then its bases and members."""
    fields = []
    for statement in definition.body:
        if isinstance(statement, ast.FunctionDef):
            if statement.name == "__init__" or not statement.name.startswith("_"):
                yield f"{name}.{statement.name}", parameters(statement.args)
        elif isinstance(statement, ast.Assign):
            yield f"{name}.{ast.unparse(statement.targets[0])}", []
        elif isinstance(statement, ast.AnnAssign):
            field = ast.unparse(statement.target)
            yield f"{name}.{field}", []
            fields.append(field if statement.value is None else f"{field}={ast.unparse(statement.value)}")
    yield name, fields if definition.decorator_list else []
    for base in definition.bases:
        yield f"{name} is a {ast.unparse(base)}", []
    for node in ast.walk(definition):
        assigned = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
        if assigned and re.fullmatch(r"self\.[^_]\w*", ast.unparse(node)):
            yield name + ast.unparse(node).removeprefix("self"), []


def statements(folder: Path, module: str) -> list[ast.stmt]:
    file = "__init__" if module == PACKAGE else module.removeprefix(PACKAGE + ".")
    return ast.parse((folder / "src" / PACKAGE / f"{file}.py").read_text(encoding="utf-8")).body


def describe(folder: Path, module: str, name: str, public_name: str) -> Iterator[Entry]:
    """Yield the entries for a name of a module, following imports to its definition."""
    for statement in statements(folder, module):
        if isinstance(statement, ast.FunctionDef) and statement.name == name:
            yield public_name, parameters(statement.args)
        elif isinstance(statement, ast.ClassDef) and statement.name == name:
            yield from members(public_name, statement)
        elif isinstance(statement, ast.ImportFrom):
            for alias in statement.names:
                if (alias.asname or alias.name) == name:
                    yield from describe(folder, statement.module or PACKAGE, alias.name, public_name)


def public_api(folder: Path) -> Iterator[Entry]:
    for module in PACKAGE, f"{PACKAGE}.qiskit":
        for statement in statements(folder, module):
            if isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) == "__all__":
                for name in ast.literal_eval(statement.value):
                    yield from describe(folder, module, name, f"{module}.{name}")
    for group, name, target in ENTRY_POINT.findall((folder / "pyproject.toml").read_text(encoding="utf-8")):
        yield f"entry point {group}: {name} = {target}", []


if __name__ == "__main__":
    print(json.dumps(dict(public_api(Path(sys.argv[1]))), indent=2, sort_keys=True))
