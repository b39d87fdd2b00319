"""Opening BCF archives as another tool would."""

import io
import zipfile

from lxml import etree

SCHEMAS = {
    "markup.bcf": "markup.xsd",
    ".bcfv": "visinfo.xsd",
    "bcf.version": "version.xsd",
    "project.bcfp": "project.xsd",
    "extensions.xml": "extensions.xsd",
}


def entries(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def markups(content):
    """Each topic's markup, by its folder."""
    files = entries(content).items()
    return {n.split("/")[0]: etree.fromstring(c) for n, c in files if n.endswith("markup.bcf")}


def assert_valid(content, version, shared):
    folder = shared / "bcf" / "xsd" / version
    schemas = {
        ending: etree.XMLSchema(etree.parse(str(folder / name)))
        for ending, name in SCHEMAS.items()
        if (folder / name).exists()
    }
    for name, file in entries(content).items():
        for schema in (schema for ending, schema in schemas.items() if name.endswith(ending)):
            assert schema.validate(etree.fromstring(file)), f"{name}: {schema.error_log}"
