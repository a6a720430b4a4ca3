"""Wires components into a route, checks it and runs it."""
