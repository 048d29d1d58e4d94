"""Every change of state: one function, one transaction, with its audit entry."""
