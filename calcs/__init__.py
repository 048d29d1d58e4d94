"""The engineering behind section E. The names in `__all__` are public; the modules are not."""

from calcs.baseshear import check
from calcs.casefile import load_case
from calcs.text import InputError

__all__ = ["InputError", "check", "load_case"]
