"""Liquid tanks and ships against measurements, ratings and other models."""

import h2route
from h2route.physics.substances import CARRIERS
from h2route.scenarios.catalogue import default_catalogue
from validation.common import percent, table

KG_PER_LB = 0.45359237
BALL_LB_PER_H = 18.2
BALL_W = (740 + 765) / 2
BALL_PRESSURE = "6.874 bar"  # 85 psig
SUISO_T = 75
TRAILER_M3 = 17_000 * 3.785411784e-3


def tank(**keys: str) -> tuple[float, float]:
    """What an LH2 tank of the default catalogue holds, and what boils off in a day, in kg."""
    components = {
        "grid": {"type": "grid"},
        "source": {"type": "supply", "carrier": "LH2"},
        "tank": {"type": "storage", "from": "source", "power": "grid", **keys}
        | {"initial_fill": "100 %"},
        "customer": {"type": "demand", "from": "tank", "rate": "1 kg/h"},
    }
    summary = h2route.simulate(
        {"duration": "1 d", "run_in": "0 d", "components": components}
    ).summary
    lost_kg = sum(each["h2_kg"] for each in summary["losses"] if each["kind"] == "boil_off")
    return summary["indicators"]["tank"]["capacity_kg"], lost_kg


def ball_lb_per_h(pressure: str) -> float:
    # A sphere of 4 ft radius
    _, kg_per_d = tank(capacity="7.59 m3", heat_leak=f"{BALL_W} W", pressure=pressure)
    return kg_per_d / 24 / KG_PER_LB


def default_figure(type_name: str, carrier: str, key: str) -> str:
    entry = default_catalogue().find(type_name, None, CARRIERS[carrier])
    assert entry is not None
    return str(entry.figures[key].value)


def section() -> str:
    vented, pressed = ball_lb_per_h("1 atm"), ball_lb_per_h(BALL_PRESSURE)
    suiso_t = tank(capacity="1250 m3")[0] / 1000
    sphere_kg, sphere_kg_per_d = tank(capacity="3218 m3")
    trailer_kg, trailer_kg_per_d = tank(capacity=f"{TRAILER_M3} m3", heat_leak="240 W")
    rows = [
        [
            "Ball's LH2 sphere, 740 to 765 W of heat leak (doi:10.1063/1.4706990, as given by OpenConcept)",
            f"{BALL_LB_PER_H} lb/h boil off; measured",
            f"{vented:.1f} lb/h at 1 atm ({percent(vented / BALL_LB_PER_H - 1)}); {pressed:.1f} at 85 psig ({percent(pressed / BALL_LB_PER_H - 1)})",
            "This is the only measured rate here. Latent heat falls with pressure, and we do not know the test's: 85 psig is where OpenConcept starts its model of it.",
        ],
        [
            "Suiso Frontier, 1,250 m3 (Kawasaki, as given by LNG Prime)",
            f"{SUISO_T} t of cargo",
            f"{suiso_t:.0f} t ({percent(suiso_t / SUISO_T - 1)})",
            f"The default `max_fill` of {default_figure('ships', 'LH2', 'max_fill')} is an LNG carrier's, and too high for this ship. State a real ship's capacity as a mass.",
        ],
        [
            "LNG carriers (Wärtsilä; K Line, as given by Handy Shipping Guide)",
            "0.08 to 0.15 %/d; ratings",
            default_figure("ships", "LNG", "boil_off"),
            "Within the range. It is a catalogue figure from a third source, not a prediction.",
        ],
        [
            "Loading an LH2 ship (Krog and Berstad, arXiv:2512.04609)",
            "0.76 to 1.06 % lost with a fixed-speed pump, 0 to 0.24 % with a variable one; simulated",
            default_figure("ships", "LH2", "flash"),
            "It is a catalogue figure, which fits the fixed-speed pump. Pumps' heat is not modelled, so state `flash` for a better one.",
        ],
        [
            "LLNL's trailer, 17,000 gal (LLNL-CODE-748554)",
            "240 W of heat leak; a model's input",
            f"{100 * trailer_kg_per_d / trailer_kg:.2f} %/d from that heat, against a default of {default_figure('trucks', 'LH2', 'boil_off')}",
            "The default is taken from this heat leak, so this only checks the arithmetic.",
        ],
        [
            "NASA's twin spheres of 3,218 m3 (Krenn 2012, doi:10.1063/1.4706942)",
            "one lost twice as much as the other",
            f"**not computed**; {100 * sphere_kg_per_d / sphere_kg:.3f} %/d for both",
            "The cause was a void in the insulation, which is not modelled. It shows how rough a rate by size is.",
        ],
    ]
    return f"""
## Tanks and ships

This table sets the default catalogue and the boil-off model beside the few public figures. Only excerpts or second-hand
figures of these sources were read.

{table(["case", "source", "ours", "verdict"], rows)}
"""
