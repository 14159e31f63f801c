"""An import-linter contract that allows by list, so that a new dependency is refused unless it is named."""

import sys

from grimp import ImportGraph
from importlinter import Contract, ContractCheck, fields, output


class Pure(Contract):
    """The packages import nothing but each other and the standard library."""

    packages = fields.ListField(subfield=fields.StringField())
    # Names of the modules and folders within them that may use Django.
    aside = fields.ListField(subfield=fields.StringField(), default=[])

    def check(self, graph: ImportGraph, verbose: bool) -> ContractCheck:
        pure = {module for name in self.packages for module in {name} | graph.find_descendants(name)}
        pure = {module for module in pure if set(self.aside).isdisjoint(module.split("."))}
        faults = [
            f"{module} imports {imported}"
            for module in sorted(pure)
            for imported in sorted(graph.find_modules_directly_imported_by(module))
            if imported not in pure and imported not in sys.stdlib_module_names
        ]
        return ContractCheck(kept=not faults, metadata={"faults": faults})

    def render_broken_contract(self, check: ContractCheck) -> None:
        for fault in check.metadata["faults"]:
            output.print_error(fault)
