"""An import-linter contract on parts of Django, which the built-in contracts see as one module."""

import re

from grimp import ImportGraph
from importlinter import Contract, ContractCheck, fields, output


def _paths(line: str) -> list[str]:
    """The full dotted names that an import statement's first line brings in."""
    package, names = re.match(r"\s*(?:from (\S+) )?import ([^#]*)", line).groups()
    return [".".join(filter(None, (package, name.split()[0]))) for name in names.split(",") if name.strip()]


class OnlyPartsOfDjango(Contract):
    """The package, and all that it imports, uses only the allowed parts of Django."""

    package = fields.StringField()
    allowed = fields.ListField(subfield=fields.StringField())

    def check(self, graph: ImportGraph, verbose: bool) -> ContractCheck:
        modules = graph.find_descendants(self.package) | graph.find_upstream_modules(self.package, True)
        allowed = tuple(f"{part}." for part in self.allowed)
        faults = [
            f"{module} imports {path}"
            for module in sorted(modules)
            for found in graph.get_import_details(importer=module, imported="django")
            for path in _paths(found["line_contents"])
            if not f"{path}.".startswith(allowed)
        ]
        return ContractCheck(kept=not faults, metadata={"faults": faults})

    def render_broken_contract(self, check: ContractCheck) -> None:
        for fault in check.metadata["faults"]:
            output.print_error(fault)
