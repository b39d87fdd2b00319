"""C6 beside FEMA 356: the two verdicts, and the groups of members on which they disagree."""

from collections.abc import Iterator

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.groups import group_name, grouped, member_where
from ifcsteel.model.member import Member
from ifcsteel.model.results import NO_RESULTS, GuidelineResults, Results, Value

_ACCEPTED_PERCENT = 67
_LIKE_STRENGTH = 1.1
_SCORES = ("score_percent", "dcr")
_BASIS = (
    f"The two rest on different hazards and aims. Here C6 passes at {_ACCEPTED_PERCENT}%NBS, and "
    "FEMA 356 at a ratio of demand to capacity of 1 for its target level. Strengths differ when "
    f"one is over {_LIKE_STRENGTH} times the other."
)


def compare(building: Building, c6: GuidelineResults, fema: GuidelineResults) -> Results:
    score, meets = c6.building.values.get("nbs_percent"), fema.building.values.get("meets_target")
    agree: Value = NotAssessed("one of the guidelines gives no verdict yet")
    if isinstance(score, Quantity) and isinstance(meets, bool):
        agree = (score >= _ACCEPTED_PERCENT) == meets
    return Results(
        {
            "verdicts_agree": agree,
            "c6_nbs_percent": score,
            "fema356_meets_target": meets,
            "fema356_dcr": fema.building.values.get("dcr"),
            "disagreements": tuple(_disagreements(building, c6, fema)),
        },
        notes=(_BASIS,),
    )


def _disagreements(
    building: Building, c6: GuidelineResults, fema: GuidelineResults
) -> Iterator[Results]:
    for where, members in grouped(building.members, member_where).items():
        score = min(_found(c6, building, members, "score_percent"), default=None)
        ratio = max(_found(fema, building, members, "dcr"), default=None)
        probable = min(_found(c6, building, members, "moment_section_knm"), default=None)
        expected = min(_found(fema, building, members, "moment_expected_knm"), default=None)
        differences = []
        if score is not None and ratio is not None and (score >= _ACCEPTED_PERCENT) != (ratio <= 1):
            differences.append(f"only {'FEMA 356' if ratio <= 1 else 'C6'} passes them")
        if probable and expected and max(probable / expected, expected / probable) > _LIKE_STRENGTH:
            differences.append(f"{'C6' if probable > expected else 'FEMA 356'} finds them stronger")
        if differences:
            yield Results(
                {
                    "group": group_name(where),
                    "difference": "; ".join(differences),
                    "c6_score_percent": score,
                    "fema356_dcr": ratio,
                    "c6_moment_knm": probable,
                    "fema356_moment_knm": expected,
                }
            )


def _found(
    results: GuidelineResults, building: Building, members: list[Member], key: str
) -> Iterator[Quantity]:
    """Under a key, for the members; a score also for the connections that hold them."""
    ids = [member.id for member in members]
    blocks = [results.members.get(member, NO_RESULTS) for member in ids]
    held = (joint.id for member in ids for joint in building.connections_of[member])
    blocks += [results.connections.get(joint, NO_RESULTS) for joint in held if key in _SCORES]
    values = (block.values.get(key) for block in dict.fromkeys(blocks))
    return (value for value in values if isinstance(value, Quantity))
