"""Numbers, matrices and fraction-free elimination: the bottom of the engine."""
