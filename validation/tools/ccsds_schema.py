"""Validates an OEM or an OPM, in either notation, against CCSDS's NDM/XML 2.0.0 schemas."""

from pathlib import Path

from lxml import etree

MASTER = "ndmxml-2.0.0-master-2.0.xsd"
MAX_LINE_LENGTH = 254
STATE_KEYS = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"]
COVARIANCE_KEYS = [
    f"C{row}_{column}" for index, row in enumerate(STATE_KEYS) for column in STATE_KEYS[: index + 1]
]
# The key that begins each block of an OPM's data.
OPM_BLOCKS = {
    "EPOCH": "stateVector",
    "SEMI_MAJOR_AXIS": "keplerianElements",
    "MASS": "spacecraftParameters",
    "COV_REF_FRAME": "covarianceMatrix",
    "MAN_EPOCH_IGNITION": "maneuverParameters",
}


def load(folder: Path) -> etree.XMLSchema:
    """The unqualified schemas, from a folder that holds all their files."""
    return etree.XMLSchema(etree.parse(folder / MASTER))


def faults(path: Path, schema: etree.XMLSchema) -> list[str]:
    text = path.read_text(encoding="ascii")
    if text.startswith("<"):
        root = etree.fromstring(text.encode())
    elif any(len(line) > MAX_LINE_LENGTH for line in text.splitlines()):
        return [f"a line has over {MAX_LINE_LENGTH} characters"]
    else:
        root = _as_xml(text)
    return [] if schema.validate(root) else [entry.message for entry in schema.error_log]


def _as_xml(text: str) -> etree._Element:
    """The same keys in the same order, so that the schema judges keyword-value notation too."""
    first, *lines = filter(None, text.splitlines())
    name, version = first.split(" = ")
    root = etree.Element(name.split("_")[1].lower(), id=name, version=version)
    block, body = etree.SubElement(root, "header"), etree.SubElement(root, "body")
    data = body
    comments: list[str] = []
    for line in lines:
        key, _, value = line.partition(" = ")
        if line.startswith("COMMENT "):
            comments.append(line.removeprefix("COMMENT "))
            continue
        if line in ("META_START", "META_STOP", "COVARIANCE_START", "COVARIANCE_STOP"):
            continue
        pairs = [(key, value)]
        if key == "OBJECT_NAME":
            segment = etree.SubElement(body, "segment")
            block, data = etree.SubElement(segment, "metadata"), etree.SubElement(segment, "data")
        elif root.tag == "opm" and key in OPM_BLOCKS:
            block = etree.SubElement(data, OPM_BLOCKS[key])
        elif key == "EPOCH":
            block = etree.SubElement(data, "covarianceMatrix")
        elif not value and ":" in line:
            block = etree.SubElement(data, "stateVector")
            pairs = list(zip(["EPOCH", *STATE_KEYS], line.split(), strict=True))
        elif not value:
            done = sum(child.tag in COVARIANCE_KEYS for child in block)
            pairs = list(zip(COVARIANCE_KEYS[done:], line.split(), strict=False))
        for tag, content in [*(("COMMENT", it) for it in comments), *pairs]:
            etree.SubElement(block, tag).text = content
        comments.clear()
    return root
