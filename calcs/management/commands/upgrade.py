from typing import Any

from calcs.casefile import load_case
from calcs.management.base import CalcsCommand
from calcs.upgrade.sheet import sheet
from calcs.upgrade.study import study


class Command(CalcsCommand):
    help = "Pre-dimension the shear walls that would make a case pass the base-shear check."

    def compute(self, **options: Any) -> str | dict[str, Any]:
        found = study(load_case(options["case"]))
        return found.to_dict() if options["json"] else sheet(found)
