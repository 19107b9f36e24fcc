"""Statements, their domains, and the hunt for a counterexample. `api` has the public names.

Nothing is imported here, because every pytest run loads `plugin` from this package.
"""
