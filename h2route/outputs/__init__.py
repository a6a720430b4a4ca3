"""The logs as tables, the costs and indicators computed from them, and the run folder."""
