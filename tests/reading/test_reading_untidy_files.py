"""Hand-written STEP text with one sound column and one odd one."""

from itertools import pairwise

import pytest

from support.scenes import contents_of

TEXT = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROJECT('0YvctVUKr0kugbFTf53O9L',$,'P',$,$,$,$,(#5),#3);
#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#3=IFCUNITASSIGNMENT((#2));
#4=IFCAXIS2PLACEMENT3D(#6,$,$);
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#4,$);
#6=IFCCARTESIANPOINT((0.,0.,0.));
#7=IFCDIRECTION((0.,0.,1.));
#8=IFCISHAPEPROFILEDEF(.AREA.,'310UC96.8',$,305.,308.,9.9,15.4,16.5,$,$);
#9=IFCEXTRUDEDAREASOLID(#8,#4,#7,3500.);
#10=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#9));
#11=IFCPRODUCTDEFINITIONSHAPE($,$,(#10));
#12=IFCLOCALPLACEMENT($,#4);
#13=IFCCOLUMN('1YvctVUKr0kugbFTf53O9L',$,'sound (NaN)',$,$,#12,#11,$,$);
#18=IFCISHAPEPROFILEDEF(.AREA.,$,$,203.,203.,7.3,11.,11.4,$,$);
#19=IFCDIRECTION((0.6,0.8,0.));
#20=IFCCARTESIANPOINT((6000.,4000.,0.));
#21=IFCAXIS2PLACEMENT3D(#20,#7,#19);
#22=IFCLOCALPLACEMENT($,#21);
#23=IFCEXTRUDEDAREASOLID(#18,#4,#7,3600.);
#24=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#23));
#25=IFCPRODUCTDEFINITIONSHAPE($,$,(#24));
#26=IFCCOLUMN('2YvctVUKr0kugbFTf53O9L',$,'odd',$,$,#22,#25,$,$);
ENDSEC;
END-ISO-10303-21;
"""
SOUND = "sound (NaN)"


@pytest.fixture
def read(tmp_path):
    def edited(changes, more=()):
        text = TEXT.replace("#26=", "".join(f"{line};\n" for line in more) + "#26=")
        for old, new in changes.items():
            assert text.count(old) == 1
            text = text.replace(old, new)
        (tmp_path / "model.ifc").write_text(text)
        return contents_of(tmp_path / "model.ifc")

    return edited


def outcome(contents):
    return [m.name for m in contents.members], [(s.name, s.reason) for s in contents.skipped]


@pytest.mark.parametrize("number", ["NaN", "-nan(ind)", "1.#QNAN", "-1.#IND", "INF", "1.E999"])
@pytest.mark.parametrize("place", ["6000.", "0.6", "7.3"], ids=["point", "direction", "profile"])
def test_a_number_that_is_not_finite_skips_only_its_element(read, number, place):
    names, [(name, reason)] = outcome(read({place: number}))
    assert (names, name) == ([SOUND], "odd")
    assert "finite number" in reason


@pytest.mark.parametrize("name", ["Beam (12')", "Bob's 6', 8' beams", "12'-6\" (4') long"])
def test_apostrophes_before_punctuation_stay_in_the_name(read, name):
    assert outcome(read({"'odd'": f"'{name}'"})) == ([SOUND, name], [])


@pytest.mark.parametrize("schema", ["IFC4", "IFC4X1", "IFC4X3_RC2", "IFC4X3_ADD2"])
def test_standard_cases_are_members_in_every_edition(read, schema):
    contents = read({"'IFC4'": f"'{schema}'", "IFCCOLUMN('2": "IFCCOLUMNSTANDARDCASE('2"})
    assert outcome(contents) == ([SOUND, "odd"], [])


@pytest.mark.parametrize("operator", ["UNION", "DIFFERENCE", "INTERSECTION"])
def test_a_boolean_that_holds_itself_is_skipped(read, operator):
    contents = read({"(#23)": "(#100)"}, [f"#100=IFCBOOLEANRESULT(.{operator}.,#23,#100)"])
    assert outcome(contents) == ([SOUND], [("odd", "its shape refers to itself")])


@pytest.mark.parametrize("operator", ["UNION", "DIFFERENCE", "INTERSECTION"])
def test_booleans_that_double_at_every_level_are_skipped(read, operator):
    numbers = [*range(100, 130), 23]
    chain = [
        f"#{number}=IFCBOOLEANRESULT(.{operator}.,#{part},#{part})"
        for number, part in pairwise(numbers)
    ]
    contents = read({"(#23)": "(#100)"}, chain)
    assert outcome(contents) == ([SOUND], [("odd", "its shape uses its own parts over and over")])


def test_curves_that_multiply_at_every_level_are_skipped(read):
    lines = ["#99=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#100)", "#128=IFCPOLYLINE((#6,#20))"]
    for number in range(100, 128, 2):
        lines += [
            f"#{number}=IFCCOMPOSITECURVE(({','.join([f'#{number + 1}'] * 6)}),.F.)",
            f"#{number + 1}=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#{number + 2})",
        ]
    contents = read({"SOLID(#18": "SOLID(#99"}, lines)
    assert outcome(contents) == ([SOUND], [("odd", "one of its curves has over 50000 points")])
