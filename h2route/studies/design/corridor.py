"""What a user asks of `design`, and the chain for each carrier that follows from it."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

from h2route.components.ports import read_port
from h2route.errors import InputError, suggest
from h2route.physics.substances import CARRIERS
from h2route.profiles.sites import SITES
from h2route.routes.route import build_route
from h2route.scenarios.scenario import Scenario, read_scenario, scenario_from_text
from h2route.scenarios.template import with_comments
from h2route.sim.calendar import HOURS_PER_YEAR
from h2route.studies.jobs.packing import Packer
from h2route.studies.several_routes import component_of
from h2route.text import find_path, printable

PIPELINE = "pipeline"
# What each route is called in a sentence.
WORDS = {
    "LH2": "liquid hydrogen",
    "NH3": "ammonia",
    "MeOH": "methanol",
    "LOHC": "LOHC",
    PIPELINE: "a pipeline",
}
SHIPPED = [each for each in WORDS if each != PIPELINE]
HYDROGEN, CARRIER = "hydrogen", "carrier"
_FARMS = ("wind", "pv")

FilePath = str | os.PathLike[str]


@dataclass(frozen=True)
class Corridor:
    origin: Any
    destination: Any
    # Of hydrogen, in whatever form it is delivered.
    demand: str
    site: str | None
    weather_files: Mapping[str, FilePath | None]
    deliver: str
    pipeline: str | None

    @property
    def name(self) -> str:
        return " to ".join(self._port_name(*each) for each in self._ports.items())

    def chains(
        self, carriers: Iterable[str] | None, changes: Mapping[str, Any]
    ) -> dict[str, Scenario]:
        """A change goes to each chain that has its component."""
        if self.deliver not in (HYDROGEN, CARRIER):
            raise InputError(f"deliver: is '{HYDROGEN}' or '{CARRIER}', not '{self.deliver}'.")
        chains = {each: self._chain(each) for each in self._chosen(carriers)}
        names = {carrier: list(each.to_dict()["components"]) for carrier, each in chains.items()}
        for key, value in changes.items():
            having = [each for each in chains if component_of(key, names[each])]
            for each in having or list(chains):
                chains[each] = chains[each].with_changes({key: value})
        return chains

    @property
    def _ports(self) -> dict[str, Any]:
        return {"from": self.origin, "to": self.destination}

    @staticmethod
    def _port_name(end: str, port: Any) -> str:
        try:
            return read_port(port).name
        except InputError as error:
            raise InputError(f"{end}: {error}") from None

    def _chosen(self, carriers: Iterable[str] | None) -> list[str]:
        named = carriers.split(",") if isinstance(carriers, str) else carriers
        known = {e.lower(): carrier for carrier, words in WORDS.items() for e in (carrier, words)}
        chosen = []
        for each in SHIPPED if named is None else named:
            if (word := str(each).strip().lower()) not in known:
                raise InputError(
                    f"carriers: there is no '{each}'. Choose from: {', '.join(WORDS)}."
                )
            chosen.append(known[word])
        if PIPELINE in chosen and not self.pipeline:
            raise InputError("carriers: a pipeline needs its length, like '2500 km'.")
        if not (chosen := chosen + [PIPELINE] * bool(self.pipeline)):
            raise InputError(f"carriers: name at least one of {', '.join(WORDS)}.")
        return list(dict.fromkeys(chosen))

    def _profiles(self) -> dict[str, Any]:
        """By kind of farm. A file goes before the site."""
        site = None if self.site is None else str(self.site).strip().lower()
        if site is not None and site not in SITES:
            raise InputError(f"site: there is no '{self.site}'. {suggest(site, list(SITES))}")
        profiles: dict[str, Any] = {kind: {"site": site} for kind in (SITES[site] if site else ())}
        for kind, file in self.weather_files.items():
            if file is not None:
                profiles[kind] = {"file": str(find_path(os.fspath(file), Path()).absolute())}
        if not profiles:
            raise InputError(
                "The chains need weather. Give a file for wind or PV, or name one of these sites: "
                f"{', '.join(SITES)}."
            )
        return profiles

    def _chain(self, carrier: str) -> Scenario:
        document = scenario_from_text(_template(carrier), carrier, Path.cwd()).to_dict()
        parts, profiles = document["components"], self._profiles()
        for kind in _FARMS:
            if kind in profiles:
                parts[kind]["profile"] = profiles[kind]
            else:
                del parts[kind]
        for keys in parts.values():
            if isinstance(keys.get("power"), list):
                keys["power"] = [name for name in keys["power"] if name in parts]
        parts["customer"]["rate"] = self.demand
        if carrier == PIPELINE:
            parts[PIPELINE]["length"] = self.pipeline
        else:
            parts["export"]["port"], parts["import"]["port"] = self.origin, self.destination
            if self.deliver == CARRIER:
                self._end_at_the_terminal(parts, carrier)
        how = "by pipeline" if carrier == PIPELINE else f"as {WORDS[carrier]}"
        return read_scenario(document | {"name": f"{self.name} {how}"})

    def _end_at_the_terminal(self, parts: dict[str, Any], carrier: str) -> None:
        if parts["import"].get("boil_off_to") == parts["customer"]["from"]:
            parts["import"]["boil_off_to"] = "reliquefaction"
        del parts[parts["customer"]["from"]]
        kg_per_a = HOURS_PER_YEAR * self.h2_kg_per_h() / CARRIERS[carrier].h2_kg_per_kg
        parts["customer"] |= {"from": "import", "rate": f"{float(f'{kg_per_a / 1e3:.5g}'):g} t/a"}

    def h2_kg_per_h(self) -> float:
        """The demand, in any unit that a scenario takes."""
        customer = {"type": "demand", "from": "plant", "rate": self.demand}
        parts = {"plant": {"type": "supply", "carrier": "GH2"}, "customer": customer}
        try:
            route = build_route(read_scenario({"catalogue": "none", "components": parts}))
        except InputError as error:
            raise InputError(f"demand: {str(error).partition('rate: ')[2] or error}") from None
        if not (kg_per_h := float(route.of_type("demand")[0].mean_h2_kg_per_h)):
            raise InputError("demand: is zero, so there is nothing to design.")
        return kg_per_h


def chain_file(carrier: str, scenario: Scenario, opening: str) -> str:
    """The scenario with its template's comments, as a file that runs from any folder."""
    lines = [f"# {printable(line)}".rstrip() for line in opening.splitlines()]
    body = with_comments(Packer().pack(scenario).scenario.to_dict(), _template(carrier))
    return "\n".join(lines) + "\n" + body


def _template(carrier: str) -> str:
    names = ["supply", *["buffer"] * (carrier != PIPELINE), carrier.lower()]
    return "".join((files(__package__) / "chains" / f"{e}.yaml").read_text("utf-8") for e in names)
