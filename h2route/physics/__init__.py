"""Pure functions: substances, fluid properties, compression, pipe flow and cryogenics."""
