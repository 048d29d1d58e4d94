"""The upgrade study: the shear walls that would make the check pass."""
