"""An import's problems, cut down to what a page can list."""

from typing import Any

MOST_LISTED = 200


def for_page(problems: list[dict[str, Any]]) -> dict[str, Any]:
    errors = [problem for problem in problems if problem["level"] == "error"]
    warnings = [problem for problem in problems if problem["level"] != "error"]
    return {
        "problems": [*errors, *warnings][:MOST_LISTED],
        "errors": len(errors),
        "warnings": len(warnings),
        "is_cut": len(problems) > MOST_LISTED,
    }
