import zipfile
from contextlib import ExitStack, closing
from dataclasses import replace

import numpy as np
import pytest
from bcf.bcfxml import load
from bcf.xml_parser import XmlParserSerializer
from lxml import etree

from design.results.drawings import Solid
from ifc_bridge import write_bcf
from loadpath.model.findings import Finding
from tests.write.hand_built import AWKWARD_NAMES, member, results

A, B, C = (letter * 22 for letter in "012")
BEAM = Solid(((-0.1, -0.2, 0.1, -0.2, 0.1, 0.2, -0.1, 0.2),), (0, 5, 3, 0, 1, 0, 0, 0, 1, 8, 0, 0))
FINDINGS = (Finding("no_support", "Nothing is under it", (B, C)), Finding("snow_not_considered", "No snow"))
RESULTS = results(
    member(A, ratio=1.3, solids=(BEAM,)), member(B), member(C), findings=FINDINGS, origin=(1e5, 2e5)
)


@pytest.fixture
def topics(tmp_path):
    def topics(checked):
        write_bcf(checked, tmp_path / "m.bcf")
        return opened.enter_context(closing(load(tmp_path / "m.bcf"))).topics

    with ExitStack() as opened:
        yield topics


def view(topic):
    return topic.viewpoints["viewpoint.bcfv"].visualization_info


def test_bcf_client_finds_a_topic_for_each_failure_and_root_cause(topics):
    found = {one.topic.labels[0]: one for one in topics(RESULTS).values()}
    selected = {
        key: [c.ifc_guid for c in view(one).components.selection.component] for key, one in found.items()
    }
    assert selected == {"fail": [A], "no_support": [B, C]}
    assert "Use W21X44" in found["fail"].topic.description


def test_the_camera_looks_at_the_member_in_world_coordinates(topics):
    (topic,) = topics(replace(RESULTS, findings=())).values()
    camera = view(topic).perspective_camera
    eye, ahead, up = (
        np.array([one.x, one.y, one.z])
        for one in (camera.camera_view_point, camera.camera_direction, camera.camera_up_vector)
    )

    def off_axis(x):
        to = np.array([1e5 + x, 2e5 + 5, 3]) - eye
        return np.degrees(np.arccos(min(to @ ahead / np.linalg.norm(to), 1)))

    assert off_axis(4) < 0.1
    assert 10 < max(off_axis(0), off_axis(8)) < camera.field_of_view / 2
    assert ahead @ up == pytest.approx(0)


def test_ids_outlast_changes_of_ratio_name_and_order(topics):
    first = set(topics(RESULTS))
    later = replace(RESULTS, members=(member(C, ratio=3), member(B), member(A, ratio=1.1, name="Renamed")))
    assert first < set(topics(later))
    assert len(topics(results(member(A, ratio=2), member(A, ratio=2, step_id=2)))) == 2


def test_elements_come_in_the_order_of_the_schema(topics, tmp_path):
    """bcf-client writes from classes that were generated from the schema."""
    found = topics(RESULTS)
    with zipfile.ZipFile(tmp_path / "m.bcf") as archive:
        for guid, topic in found.items():
            for name, parsed in (("markup.bcf", topic.markup), ("viewpoint.bcfv", view(topic))):
                texts = archive.read(f"{guid}/{name}"), XmlParserSerializer().serialize(parsed).encode()
                ours, theirs = ([node.tag for node in etree.fromstring(text).iter()] for text in texts)
                assert ours == theirs


@pytest.mark.parametrize("name", AWKWARD_NAMES)
def test_names_appear_as_typed(topics, name):
    (topic,) = topics(results(member(A, ratio=2, name=name, storey="\x01"))).values()
    assert topic.topic.title.startswith(name)
