"""Judges a design by chains of consecutive years. `docs/model/long-run.md` has the method."""
