"""Positive spanning sets, acyclic matrices and positive bases, over any ordered ring."""
