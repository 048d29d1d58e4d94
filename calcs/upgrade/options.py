"""The options of the upgrade study, as they stand under a case's `upgrade` key."""

from calcs.schema import Strict


class Options(Strict):
    pass
