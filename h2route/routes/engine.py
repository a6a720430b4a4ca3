"""Runs a route, and checks the ledger that it leaves."""

from collections import defaultdict

from h2route.components.base import is_of_type
from h2route.components.transport.fleet import Fleet
from h2route.components.transport.visitors import Visitors
from h2route.physics.substances import ENERGY_KWH, H2_KG
from h2route.routes.processes import running_processes
from h2route.routes.route import Route
from h2route.sim.calendar import Period
from h2route.sim.nodes import Node, Operation, World
from h2route.sim.power import PowerSource
from h2route.sim.settlement import Section, Settlement

_CALLERS = (Fleet, Visitors)


def run_route(route: Route) -> World:
    world = World(route.header.period, route.header.stream_seed)
    components = list(route.components.values())
    # Plants look up their sources, and fleets their stores.
    for component in sorted(
        components, key=lambda c: (not c.supplies_power, isinstance(c, _CALLERS))
    ):
        component.install(world)
        component.take_out_of_use(world)
    # A supplier serves its customers in the order of their wiring.
    for component in sorted(components, key=lambda each: _serves_only_spot(route, each.name)):
        component.wire(world)
    for component in components:
        component.limit_use(world)
    for node in world.nodes:
        node.prepare()
    for site in route.planned_sites:
        # Most runs plan no plant, and need not wait for the planner and HiGHS to load.
        from h2route.components.dispatch.control_room import ControlRoom

        ControlRoom(site, route.components, world)
    settlement = Settlement(_sections(route, world), list(world.sources.values()))
    with running_processes(route, world):
        world.clock.run(settlement.settle)
    settlement.finish()
    for node in world.nodes:
        node.finish()
    for component in components:
        component.finish(world)
    _audit(route, world)
    return world


def world_during(world: World, part: Period) -> World:
    """The hourly logs of a finished run, as if only this part of its period had been logged."""
    if part == world.period:
        return world
    first, last, offset = part.run_in_hours, part.total_hours, world.period.run_in_hours
    cut = World(part, world.seed)
    cut.ledger = world.ledger.during(part)
    for name, operation in world.operation.items():
        cut.operation[name] = Operation(*(e[first - offset : last - offset] for e in operation))
    return cut


def _serves_only_spot(route: Route, name: str) -> bool:
    spot = {each.name for each in route.of_type("demand") if not each.settings.firm}
    ends = {e for e in route.downstream(name) if not route.components[e].product} if spot else set()
    return bool(ends) and ends <= spot


def _sections(route: Route, world: World) -> list[Section]:
    position = {name: index for index, name in enumerate(route.flow_order)}
    listed = {name: index for index, name in enumerate(route.components)}
    depth: dict[str, int] = {}
    for name in route.flow_order:
        depth[name] = 1 + max((depth[each] for each in route.components[name].suppliers), default=0)

    def in_line(node: Node) -> tuple[int, bool, int, int]:
        last = route.components[node.name].last_in_line
        return node.rank, last, -depth[node.name], listed[node.name]

    return [
        Section(
            world,
            sorted(nodes, key=lambda node: (position[node.moves_with], node.rank)),
            sorted(nodes, key=in_line),
        )
        for nodes in _connected(world.nodes)
    ]


def _connected(nodes: list[Node]) -> list[list[Node]]:
    """Groups of nodes that are joined by links, by vapour or by a limited power source."""
    neighbours: dict[Node | PowerSource, list[Node | PowerSource]] = defaultdict(list)
    for node in nodes:
        others: list[Node | PowerSource] = [each for each in node.plug.sources if each.limited]
        for other in others + node.partners():
            neighbours[node].append(other)
            neighbours[other].append(node)
    groups = []
    seen: set[Node | PowerSource] = set()
    for node in nodes:
        if node in seen:
            continue
        reached: list[Node | PowerSource] = [node]
        seen.add(node)
        for member in reached:
            new = [other for other in dict.fromkeys(neighbours[member]) if other not in seen]
            seen.update(new)
            reached.extend(new)
        groups.append([member for member in reached if isinstance(member, Node)])
    return groups


def _audit(route: Route, world: World) -> None:
    making = [each for each in route.components.values() if each.product]
    between = [each.name for each in making if each.suppliers]
    plants = [each.name for each in route.producers if not is_of_type(each.type_name, "supply")]
    plants += [each.name for each in route.of_type("battery")]
    world.ledger.check_signs()
    world.ledger.check_balance(between, "hydrogen", H2_KG)
    world.ledger.check_balance(between + plants, "energy", ENERGY_KWH, may_dissipate=True)
