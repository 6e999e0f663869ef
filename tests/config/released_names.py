"""The public names of a source tree, with each function's parameters."""

import ast


def parameters(function):
    """Keyword-only ones follow a `*`, and one with a default ends in `=`."""
    given = function.args
    ordered = [each.arg for each in (*given.posonlyargs, *given.args)]
    required = len(ordered) - len(given.defaults)
    listed = [name + "=" * (at >= required) for at, name in enumerate(ordered)]
    named = zip(given.kwonlyargs, given.kw_defaults, strict=True)
    return " ".join([*listed, "*", *(each.arg + "=" * bool(default) for each, default in named)])


def _defined(body, prefix=""):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_"):
            if isinstance(node, ast.ClassDef):
                yield prefix + node.name, ""
                methods = [each for each in node.body if isinstance(each, ast.FunctionDef)]
                yield from _defined(methods, f"{node.name}.")
            else:
                yield prefix + node.name, "" if prefix else parameters(node)
        elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
            yield from ((name, "") for name in ast.literal_eval(node.value))


def released_names(root):
    found = {}
    for package in ("config", "dossiers", "catalog"):
        for path in sorted((root / package).rglob("*.py")):
            module = ".".join(path.relative_to(root).with_suffix("").parts)
            found[module.removesuffix(".__init__")] = dict(
                _defined(ast.parse(path.read_text("utf-8")).body)
            )
    return found
