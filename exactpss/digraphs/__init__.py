"""Digraphs: ears, cuts, network matrices, and the bridge to positive spanning sets."""
