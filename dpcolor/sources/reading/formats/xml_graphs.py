"""GraphML and GEXF, streamed, with entities refused."""

import io
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.sax import ContentHandler, InputSource, SAXParseException
from xml.sax.xmlreader import AttributesImpl, Locator

from dpcolor.errors import ReadError
from dpcolor.limits import check_limit
from dpcolor.sources.reading.collector import Collector


@dataclass
class _Element:
    tag: str
    attributes: dict[str, str]
    line: int
    text: list[str] = field(default_factory=list)
    found: dict[str, str] = field(default_factory=dict)
    """For a node: the name and position that its children gave."""
    y_points_up: bool = False

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise ReadError(f"Line {self.line}: <{self.tag}> has no {name}.")
        return self.attributes[name]


def read_graphml(data: bytes, collector: Collector) -> None:
    key_names: dict[str, str] = {}
    graphs = 0

    def visit(element: _Element, owner: _Element | None) -> None:
        nonlocal graphs
        attributes = element.attributes
        if element.tag == "key":
            key_names[element.required("id")] = attributes.get("attr.name", "").lower()
        elif element.tag == "hyperedge":
            raise ReadError(f"Line {element.line}: hyperedges have no meaning in a simple graph.")
        elif element.tag == "graph":
            collector.directed |= attributes.get("edgedefault") == "directed"
            graphs += owner is None
            if graphs > 1:
                raise ReadError(f"Line {element.line}: the file holds a second graph. Save one to a file.")
        elif owner and element.tag == "data":
            collector.weighted |= owner.tag == "edge"
            key = attributes.get("key", "")
            owner.found[key_names.get(key) or key] = "".join(element.text)
            owner.y_points_up = {*"rgb"} <= owner.found.keys()  # Gephi writes a shade so, and others draw y down.
        elif owner and element.tag == "geometry":  # This and the next are yEd's.
            owner.found.update(attributes)
        elif owner and element.tag == "nodelabel":
            owner.found.setdefault("label", "".join(element.text).strip())

    _walk(data, "graphml", collector, visit)


def read_gexf(data: bytes, collector: Collector) -> None:
    def visit(element: _Element, owner: _Element | None) -> None:
        if element.tag == "graph":
            collector.directed |= element.attributes.get("defaultedgetype") == "directed"
            if element.attributes.get("mode") == "dynamic":
                collector.findings.notes.append("Times were ignored: every edge that ever exists is kept.")
        elif owner and element.tag == "position":
            owner.found.update(element.attributes)
            owner.y_points_up = True
        elif owner and element.tag == "attvalue":
            collector.weighted |= owner.tag == "edge"

    _walk(data, "gexf", collector, visit)


_Visitor = Callable[[_Element, _Element | None], None]


class _Walker(ContentHandler):
    """Collects nodes and edges, and hands every other finished element to `visit` with its node or edge."""

    def __init__(self, root: str, collector: Collector, visit: _Visitor) -> None:
        super().__init__()
        self.root, self.collector, self.visit = root, collector, visit
        self.open: list[_Element] = []

    def setDocumentLocator(self, locator: Locator) -> None:
        self.locator = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        tag = name.rpartition(":")[2].lower()
        if not self.open and tag != self.root:
            raise ReadError(f"The file is XML, but starts with <{tag}> and not <graphml> or <gexf>.")
        attributes = {key.lower(): value for key, value in attrs.items()}
        self.open.append(_Element(tag, attributes, self.locator.getLineNumber() or 0))
        check_limit("nesting", len(self.open), "The XML")

    def characters(self, content: str) -> None:
        if self.open[-1].tag in ("data", "nodelabel"):
            self.open[-1].text.append(content)

    def endElement(self, name: str) -> None:
        element = self.open.pop()
        attributes, found = element.attributes, element.found
        if element.tag == "node":
            label = attributes.get("label") or found.get("label") or found.get("name")
            self.collector.declare(
                element.required("id"), label, found.get("x"), found.get("y"), y_points_up=element.y_points_up
            )
        elif element.tag == "edge":
            self.collector.edge(element.required("source"), element.required("target"))
            self.collector.weighted |= "weight" in attributes
            self.collector.directed |= attributes.get("directed", attributes.get("type")) in (
                "true",
                "directed",
            )
        else:
            self.visit(element, next((e for e in reversed(self.open) if e.tag in ("node", "edge")), None))


def _walk(data: bytes, root: str, collector: Collector, visit: _Visitor) -> None:
    import defusedxml.sax

    collector.lists_nodes = True
    source = InputSource()
    source.setByteStream(io.BytesIO(data.lstrip()))
    source.setEncoding("utf-8")
    parser = defusedxml.sax.make_parser()
    parser.setContentHandler(_Walker(root, collector, visit))
    try:
        parser.parse(source)
    except defusedxml.DefusedXmlException:
        raise ReadError("The XML declares entities or outside references, which are refused.") from None
    except SAXParseException as error:
        line, cause = error.getLineNumber(), error.getMessage()
        raise ReadError(f"Line {line}: the XML is broken or cut short ({cause}).") from None
