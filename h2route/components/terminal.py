"""A tank with berths for ships."""

from typing import Annotated, Any

from h2route.components.costs import Usage
from h2route.components.storage import StorageSettings, Store
from h2route.scenarios.fields import Price, key, measured, whole_number


class TerminalSettings(StorageSettings):
    berths: Annotated[int, whole_number(1, 1000)] = key(
        "berths", 1, "How many ships it serves at once."
    )
    loading_kg_per_h: Annotated[float, measured("kg/h", "'500 t/h'", above_zero=True)] | None = key(
        "loading_rate", None, "The most that one berth or bay pumps, in or out."
    )
    berth_capex: Price = key("berth_capex", 0, "Of each berth.")


class Terminal(Store[TerminalSettings]):
    type_name = "terminal"
    settings_class = TerminalSettings
    default_stage = "export_terminal"

    def facts(self) -> dict[str, Any]:
        return {**super().facts(), "berths": self.settings.berths}

    def has_other_capital(self) -> bool:
        return super().has_other_capital() or bool(self.settings.berth_capex)

    def other_capital(self, usage: Usage) -> dict[str, float]:
        berths = self.settings.berth_capex * self.settings.berths
        return {**super().other_capital(usage), "berth_capital": berths}
