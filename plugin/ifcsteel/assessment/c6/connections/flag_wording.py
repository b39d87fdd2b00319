"""What is said of each detail that the guideline singles out."""

from typing import NamedTuple

from ifcsteel.assessment.c6.connections.strength import Flag
from ifcsteel.model.finding import Severity


class Wording(NamedTuple):
    kind: str
    severity: Severity
    clause: str
    title: str
    message: str
    next_step: str


WORDING = {
    Flag.BRITTLE_LINK: Wording(
        "brittle-connection",
        Severity.WARNING,
        "C6.6.1, C6.7.2.1",
        "Joints could break with little warning",
        "The weakest part in tension is a weld, a fastener or a net section, which has little "
        "ductility, and it cannot resist the member's overstrength.",
        "Strengthen that part until a plate or the member yields first.",
    ),
    Flag.ONE_SIDED_WELD: Wording(
        "one-sided-weld",
        Severity.ERROR,
        "C6.6.1",
        "Joints are welded on one side only",
        "A one-sided weld in tension or bending has no ductility, so the joint is given no plastic "
        "rotation.",
        "Inspect the welds, and weld the other side or add another load path.",
    ),
    Flag.FLANGE_TIPS: Wording(
        "flange-tip-weld",
        Severity.ERROR,
        "C6A.2, Figure C6A.3",
        "Beams are held only by the edges of the column",
        "An end plate welded to the tips of the column's flanges gives the beam's flange forces no "
        "reliable way into the column. Such welds unzipped in the 1995 Kobe earthquake.",
        "Add stiffeners behind the end plate, in line with the beam's flanges.",
    ),
    Flag.UNSTIFFENED: Wording(
        "unstiffened-column",
        Severity.WARNING,
        "C6.6.1, C6.7.2.1",
        "Columns are not stiffened where beams are welded to them",
        "With no stiffeners opposite the beam's flanges, the column is likely to distort, buckle "
        "or tear there before the beam reaches its strength.",
        "Fit stiffeners that match the beam's flanges.",
    ),
    Flag.WELD_TEARING: Wording(
        "weld-tearing-risk",
        Severity.WARNING,
        "Table C6.12",
        "Welds could tear where the column's flange bends",
        "Less than 0.7 of the beam flange's width is effective, so the weld's stress peaks "
        "opposite the column's web and tension stiffeners are necessary.",
        "Fit tension stiffeners, and inspect the welds.",
    ),
    Flag.PROPRIETARY: Wording(
        "proprietary-fitting",
        Severity.WARNING,
        "C6.3.4",
        "Rod braces end in fittings of a kind that has failed",
        "Proprietary rod fittings fractured and stripped their threads in the February 2011 "
        "Christchurch earthquake. They are not counted as ductile.",
        "Obtain cyclic test results for the fitting, or replace it.",
    ),
    Flag.GUSSET_EDGE: Wording(
        "weak-gusset-edge",
        Severity.WARNING,
        "NZS 3404 12.9.7.4",
        "Corner plates of braces could tear from the frame",
        "As the angle between beam and column opens it pulls on the gusset, and these edge "
        "connections cannot develop the plate's gross tension capacity.",
        "Strengthen the edges, or set corner_gusset = false if the plate is on one member only.",
    ),
    Flag.LOOSE_WEB: Wording(
        "web-not-connected",
        Severity.WARNING,
        "C6.6.3.1, Table C6.11",
        "Nothing holds these members up once their flanges tear away",
        "Shear is taken as adequate only where the web has a connection of its own. Here it passes "
        "through the flanges' connections, which is not checked, and is lost when they fail.",
        "Check the joint in vertical shear, or add web cleats or a seat.",
    ),
    Flag.ASSUMED: Wording(
        "connection-assumed",
        Severity.INFO,
        "C6.6.1",
        "Joints are taken to be as strong as their members",
        "They are declared without sizes, so a pinned splice is taken to carry its member's axial "
        "capacity, and a fixed base its column's full strength. Neither is checked.",
        "Survey the detail and give its sizes.",
    ),
    Flag.ASSUMED_BRACE: Wording(
        "connection-assumed",
        Severity.WARNING,
        "C6.5.5.2, C6.7.3",
        "The ends of braces are taken to be strong enough, and are not checked",
        "They are declared pinned without sizes, so they are taken to hold while the brace yields. "
        "In old braced buildings these joints are often the weakest part, so the braces' "
        "capacities, and a rating that rests on them, are upper bounds.",
        'Survey the detail and give it as type = "gusset", or its strength as type = "calculated".',
    ),
}
