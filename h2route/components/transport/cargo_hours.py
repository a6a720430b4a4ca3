"""Spreads what becomes of one vehicle's cargo over the hours of its fleet's accounts."""

from h2route.sim.columns import Column


class Total:
    """A running total in kg, which rises steadily from one knot to the next."""

    def __init__(self, account: Column, kg: float) -> None:
        self._account = account
        self.knot_kg = self._booked_kg = kg

    def book(self, hour: int, next_kg: float, part: float) -> float:
        """Up to this hour, which lies `part` of the way to the next knot. Returns what is left."""
        kg = self.knot_kg + part * (next_kg - self.knot_kg)
        if kg > self._booked_kg:
            self._account[hour - 1] += kg - self._booked_kg
        self._booked_kg = kg
        return next_kg - kg


class CargoHours:
    """It is told the state at each knot, and books the hours that have begun since the last."""

    def __init__(
        self,
        first_hour: int,
        capacity_kg: float,
        totals: tuple[Total, Total, Total],
        level: Column,
        pressure: Column,
    ) -> None:
        """The totals are of vented cargo, burnt cargo and bought fuel. `pressure` may be empty."""
        self._hour, self._capacity_kg = first_hour, capacity_kg
        self._vented, self._burnt, self._bought = totals
        self._level, self._pressure = level, pressure
        self._knot_h, self._kg, self._bar = float(first_hour), 0.0, 0.0

    def add(
        self, at_h: float, kg: float, bar: float, vented_kg: float, burnt_kg: float, fuel_kg: float
    ) -> None:
        while (hour := self._hour) < at_h:
            part = (hour - self._knot_h) / (at_h - self._knot_h)
            lost_kg = self._vented.book(hour, vented_kg, part)
            lost_kg += self._burnt.book(hour, burnt_kg, part)
            self._bought.book(hour, fuel_kg, part)
            # Transfers happen at knots, so a level is the next knot's plus what is lost until then.
            # Of several knots on the hour, the last has that hour's settlement in it.
            level_kg = kg + lost_kg if part else self._kg
            self._level[hour] += min(max(level_kg, 0.0), self._capacity_kg)
            if len(self._pressure):
                own_bar = self._bar + part * (bar - self._bar)
                self._pressure[hour] = max(self._pressure[hour], own_bar)
            self._hour = hour + 1
        self._knot_h, self._kg, self._bar = at_h, kg, bar
        self._vented.knot_kg, self._burnt.knot_kg = vented_kg, burnt_kg
        self._bought.knot_kg = fuel_kg

    def finish(self) -> None:
        """Book the end of the period, where the last knot lies."""
        totals = self._vented.knot_kg, self._burnt.knot_kg, self._bought.knot_kg
        self.add(self._hour + 1.0, self._kg, self._bar, totals[0], totals[1], totals[2])
