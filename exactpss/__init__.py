"""Exact, certified answers about positive spanning sets."""
