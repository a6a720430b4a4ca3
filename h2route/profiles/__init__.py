"""Hourly series: from files, or synthetic, laid on the simulated calendar."""
