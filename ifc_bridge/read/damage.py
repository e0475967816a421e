"""Which products the flaws of a file touch."""

from collections import Counter, defaultdict

from ifcopenshell import entity_instance

from ifc_bridge.read.entity import Entity, IfcFile
from ifc_bridge.read.formats.parser import Flaw, class_of
from ifc_bridge.read.opening import flaws_of
from ifc_bridge.read.relations import entities_in
from loadpath.model.elements import Identity
from loadpath.model.findings import Finding, FindingKind, listed

_PLACEMENT, _REPRESENTATION = 5, 6  # of a product
_OWNER_HISTORY, _CONTEXT = 1, 0  # of anything rooted, and of a representation
# Nothing that is read from the file depends on these.
_HARMLESS = ("IfcOwnerHistory", "IfcRepresentationContext")
_SHOWN = 5


class Damage:
    """The shapes that a file's flaws spoil, and the products that they leave unplaced or in doubt."""

    def __init__(self, model: IfcFile) -> None:
        self._model = model
        self._flaws = flaws_of(model)
        self.shapes: dict[int, str] = {}  # why each shape or placement is unsound, by record
        self.unplaced: dict[int, str] = {}  # products whose own record is at fault
        self.doubts: dict[int, str] = {}
        self._touched: dict[bool, set[int]] = defaultdict(set)  # by whether a reference dangles
        self._seen: set[int] = set()
        for flaw in self._flaws.located:
            if class_of(model, flaw.record):
                self._spread(flaw)

    def _spread(self, flaw: Flaw) -> None:
        start, text = self._model.by_id(flaw.record), self._worded(flaw)
        if start.is_a("IfcRoot") and flaw.attribute == _OWNER_HISTORY:
            return
        if start.is_a("IfcRepresentation") and flaw.attribute == _CONTEXT:
            return
        placed = flaw.attribute in (None, _PLACEMENT, _REPRESENTATION) and not flaw.label_only
        if placed and start.is_a("IfcProduct"):
            self.unplaced[start.id()] = text
        # A relation that has lost one of its products still holds for the others.
        if start.is_a("IfcRelationship") and isinstance(_at(start, flaw.attribute), tuple):
            self._note_lost_part(start, text)
        else:
            self._mark_dependents(start, text, dangling=flaw.attribute is not None)

    def _note_lost_part(self, relation: Entity, text: str) -> None:
        whole = relation[4] if relation.is_a("IfcRelAggregates") else None
        if isinstance(whole, entity_instance) and whole.is_a("IfcElement"):
            self._touched[True].add(whole.id())
            self.doubts[whole.id()] = f"one of its parts is lost: {text}"

    def _mark_dependents(self, start: Entity, text: str, *, dangling: bool) -> None:
        """Follow references back from a flawed record, up to the products that are built on it."""
        waiting = [start]
        while waiting:
            entity = waiting.pop()
            if entity.is_a("IfcProduct"):
                self._touched[dangling].add(entity.id())
                waiting += self._voiding(entity)
            elif entity.id() not in self._seen and not any(map(entity.is_a, _HARMLESS)):
                self._seen.add(entity.id())
                if entity.is_a("IfcRelationship"):
                    waiting += self._related(entity, text, entity == start)
                elif not entity.is_a("IfcProject"):
                    self.shapes[entity.id()] = text
                    waiting += self._model.get_inverse(entity)

    def _voiding(self, product: Entity) -> list[Entity]:
        voids = product.VoidsElements if product.is_a("IfcFeatureElementSubtraction") else ()
        return list(voids)

    def _related(self, relation: Entity, text: str, itself: bool) -> list[Entity]:
        if relation.is_a("IfcRelVoidsElement"):
            found = entities_in(relation[4]) or _placed_on(relation[5])
            if itself:
                self.doubts |= {host.id(): f"one of its openings is lost: {text}" for host in found}
            return found
        if relation.is_a("IfcRelAssociatesMaterial"):
            found = entities_in(relation[4])
            typed = (one for kind in found for one in self._model.get_inverse(kind))
            occurrences = [
                x
                for one in typed
                if one.is_a("IfcRelDefinesByType") and one[5] in found
                for x in entities_in(one[4])
            ]
            self.doubts |= {one.id(): f"its material is not known: {text}" for one in (*found, *occurrences)}
            return found
        return entities_in(relation[4]) if relation.is_a("IfcRelDefines") else []

    def _worded(self, flaw: Flaw) -> str:
        return " ".join(filter(None, (f"#{flaw.record}", class_of(self._model, flaw.record), flaw.text)))

    def findings(self, identities: list[Identity], where: str) -> list[Finding]:
        """One finding for dangling references and one for damaged records. `where` names the model."""
        found = []
        for dangling, kind, lead in (
            (True, FindingKind.DANGLING_REFERENCE, "dangling references, so part of it is missing"),
            (False, FindingKind.DAMAGED_FILE, "damaged records"),
        ):
            flaws = [one for one in self._flaws.located if (one.attribute is not None) == dangling]
            unlocated = [] if dangling else self._flaws.elsewhere
            if not flaws and not unlocated:
                continue
            texts = [*map(self._worded, flaws[:_SHOWN]), *unlocated][:_SHOWN]
            more = len(flaws) + len(unlocated) - len(texts)
            touched = [one for one in identities if one.step_id in self._touched[dangling]]
            message = f"{where} has {lead}: {'; '.join(texts)}{f' and {more:,} more' if more else ''}."
            message += f" They touch {listed(touched)}." if touched else ""
            found.append(Finding(kind, f"{message} Export it again.", tuple(one.guid for one in touched)))
        return found


def shared_guids(identities: list[Identity]) -> list[Finding]:
    """A finding if any elements share a GlobalId."""
    counts = Counter(one.guid for one in identities)
    shared = [guid for guid, count in counts.items() if count > 1]
    if not shared:
        return []
    guids = ", ".join(guid or "an empty one" for guid in shared[:_SHOWN])
    message = (
        f"Duplicate GlobalIds ({guids}{' and more' if len(shared) > _SHOWN else ''}) are shared by "
        f"{listed(one for one in identities if counts[one.guid] > 1)}. Each element is read on its own, "
        "but a viewer or a project file that goes by GlobalId cannot tell them apart."
    )
    return [Finding(FindingKind.DUPLICATE_GUID, message, tuple(shared))]


def _at(entity: Entity, index: int | None) -> object:
    return None if index is None or index >= len(entity) else entity[index]


def _placed_on(opening: object) -> list[Entity]:
    """An opening is placed relative to its host, which tells the host when the relation does not."""
    parent = getattr(getattr(opening, "ObjectPlacement", None), "PlacementRelTo", None)
    return [one for one in getattr(parent, "PlacesObject", ()) if one.is_a("IfcElement")]
