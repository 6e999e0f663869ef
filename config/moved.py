"""Released import paths, and where their contents are now."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

# A module that still exists is listed with the homes of the names that have left it.
MOVED = {
    "catalog.cnmarc.checks.writing": ["catalog.cnmarc.checks.widths"],
    "catalog.cnmarc.formats.writing": ["catalog.cnmarc.formats.serializers"],
    "catalog.cnmarc.responsibility.words": ["dossiers.chinese.names"],
    "catalog.history": ["catalog.services.history"],
    "catalog.printing": [
        "catalog.printing.cards",
        "catalog.printing.labels",
        "catalog.printing.shelf_lists",
    ],
    "catalog.progress": ["catalog.services.next_step"],
    "catalog.reports": ["catalog.services.reports"],
    "catalog.review_guards": ["catalog.models.guards"],
    "catalog.services.adoption": ["catalog.exchange.adoption"],
    "catalog.services.exporting": ["catalog.exchange.exporting"],
    "catalog.services.following": ["catalog.services.dossier_sync"],
    "catalog.services.incoming": ["catalog.exchange.incoming"],
    "catalog.services.record_import": ["catalog.exchange.record_import"],
    "catalog.services.settling": ["catalog.services.record_state"],
    "catalog.services.sheet_import": ["catalog.exchange.sheet_import"],
    "catalog.services.workpiece": ["catalog.services.assembled_record"],
    "catalog.shelving.call_numbers": ["catalog.cnmarc.holdings"],
    "catalog.tasks": [
        "catalog.printing.tasks",
        "catalog.exchange.sheet_tasks",
        "catalog.exchange.record_tasks",
    ],
    "catalog.views.importing": ["catalog.views.sheets.uploading"],
    "dossiers.access": ["dossiers.services.access"],
    "dossiers.batching": ["dossiers.base.batching"],
    "dossiers.contents": ["dossiers.services.contents"],
    "dossiers.files": ["dossiers.jobs.files"],
    "dossiers.guards": ["dossiers.base.guards"],
    "dossiers.history": ["dossiers.services.history"],
    "dossiers.limits": ["dossiers.base.limits"],
    "dossiers.parallel": ["dossiers.jobs.parallel"],
    "dossiers.phrases": ["dossiers.base.phrases"],
    "dossiers.refusals": ["dossiers.base.refusals"],
    "dossiers.sealing_guards": ["dossiers.models.guards"],
    "dossiers.services.writing": ["dossiers.services.item_text", "dossiers.services.locking"],
    "dossiers.sheets.columns": ["dossiers.sheets.tables.columns"],
    "dossiers.sheets.dates": ["dossiers.sheets.tables.dates"],
    "dossiers.sheets.delimited": ["dossiers.sheets.files.delimited"],
    "dossiers.sheets.encoding": ["dossiers.sheets.files.encoding"],
    "dossiers.sheets.entries": ["dossiers.sheets.tables.entries"],
    "dossiers.sheets.grid": ["dossiers.sheets.files.grid"],
    "dossiers.sheets.grouping": ["dossiers.sheets.tables.grouping"],
    "dossiers.sheets.headed": ["dossiers.sheets.tables.headed"],
    "dossiers.sheets.headless": ["dossiers.sheets.tables.headless"],
    "dossiers.sheets.quantities": ["dossiers.sheets.tables.quantities"],
    "dossiers.sheets.totals": ["dossiers.sheets.tables.totals"],
    "dossiers.sheets.typed_lines": ["dossiers.sheets.tables.typed_lines"],
    "dossiers.sheets.workbook": ["dossiers.sheets.files.workbook"],
    "dossiers.sheets.workbook_process": ["dossiers.sheets.files.workbook_process"],
    "dossiers.sheets.writing": ["dossiers.sheets.report_workbook"],
    "dossiers.sheets.xls_extent": ["dossiers.sheets.files.xls_extent"],
    "dossiers.sheets.xlsx_extent": ["dossiers.sheets.files.xlsx_extent"],
    "dossiers.signals": ["dossiers.services.signals"],
    "dossiers.views.entry": ["dossiers.views.paste"],
}

# By a module of today: a name that it has lost, and the one that it has instead.
RENAMED = {
    "catalog.services.assembled_record": {"Workpiece": "AssembledRecord"},
}


def _look_up(module: ModuleType, name: str) -> Any:
    if new_name := RENAMED.get(module.__name__, {}).get(name):
        return getattr(module, new_name)
    if not name.startswith("_"):
        for home in map(import_module, MOVED.get(module.__name__, ())):
            if hasattr(home, name):
                return getattr(home, name)
    raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")


class _Forwarding(Loader):
    """Runs the module's own file, if it has one, and looks elsewhere for the names it lacks."""

    def __init__(self, own: Loader | None) -> None:
        self.own = own

    def __getattr__(self, name: str) -> Any:
        return getattr(self.own, name)

    def exec_module(self, module: ModuleType) -> None:
        if self.own:
            self.own.exec_module(module)
        elif len(homes := MOVED[module.__name__]) == 1:
            # The very same module, so that setting a name in one sets it in the other.
            sys.modules[module.__name__] = import_module(homes[0])
            return
        vars(module)["__getattr__"] = partial(_look_up, module)


class _Finder(MetaPathFinder):
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in MOVED and name not in RENAMED:
            return None
        spec = PathFinder.find_spec(name, path) or ModuleSpec(name, None)
        spec.loader = _Forwarding(spec.loader)
        return spec


sys.meta_path.insert(0, _Finder())
