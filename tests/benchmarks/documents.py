"""Documents of any size, with varied values."""

import random

from redispatch.core.rules import check_digits
from tests.support import TURBINE, example, example_text

RESOURCE = "CWINDPARK16"


def planning_document(series_count, seed=0, unit="MAW"):
    """An ordinary day, indented as `serialize` does it. Every series has its own resource."""
    rng = random.Random(seed)
    text = example_text("planned_resource_schedule").replace(
        "2026-10-24T22:00Z/2026-10-25T23:00Z", "2026-12-20T23:00Z/2026-12-21T23:00Z"
    )
    start = text.index("  <PlannedResourceTimeSeries>")
    opening = text[start : text.index("      <Interval>")].replace('"MAW"', f'"{unit}"')
    highest = 100 if unit == "P1" else 500
    parts = [text[:start]]
    for number in range(series_count):
        code = f"C{number:09}"
        own = opening.replace(RESOURCE, code + check_digits.bdew(code))
        parts.append(own.replace('"WIND"', f'"TS-{number}"'))
        parts += [
            f'      <Interval>\n        <Pos v="{position}"/>\n'
            f'        <Qty v="{rng.uniform(0, highest):.3f}"/>\n      </Interval>\n'
            for position in range(1, 97)
        ]
        parts.append("    </Period>\n  </PlannedResourceTimeSeries>\n")
    return ("".join(parts) + "</PlannedResourceScheduleDocument>\n").encode()


def master_data(resource_count):
    def copies(resource):
        for number in range(resource_count):
            own, unit = (f"{letter}{number:09}" for letter in "CD")
            text = resource[0].replace(RESOURCE, own + check_digits.bdew(own))
            yield text.replace(TURBINE, unit + check_digits.bdew(unit))

    return example("stammdaten", ("<SR_Objekt .*</SR_Objekt>", lambda m: "".join(copies(m))))
