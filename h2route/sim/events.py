"""The log of things that last: voyages, waits, start-ups, shortages."""

# Plain tuples, since a fleet of trucks logs hundreds of thousands. Times are hours on the clock.
# `unit` counts from 1, and 0 is the whole component.
Interval = tuple[float, float, str, int, str, str, str, float, bool]
FIELDS = ("start_h", "end_h", "component", "unit", "event", "place", "stop", "amount", "finished")
