"""The check written out so that a second engineer can follow it by hand.

Every value is read from the `Result`; the formulas here are text.
"""

from calcs.working.building import assumptions, basis_name, demand_steps, verdict_steps
from calcs.working.figures import compared, limit_text, ratio_text
from calcs.working.member import member_steps
from calcs.working.step import Step

__all__ = [
    "Step",
    "assumptions",
    "basis_name",
    "compared",
    "demand_steps",
    "limit_text",
    "member_steps",
    "ratio_text",
    "verdict_steps",
]
