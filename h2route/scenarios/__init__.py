"""The scenario file, its units and money, the technology catalogue and the built-in scenarios."""
