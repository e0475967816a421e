"""The expected uses are model-labelled."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from loadpath.loads.rooms import recognize, vocabulary
from loadpath.loads.rooms.terms import spellings
from loadpath.model.uses import OCCUPANCY_KEYS

NAMES = {
    "office": "OPEN OFFICE; CONF. RM; Büro 2; BUERO; Gruppenbüro 3; Besprechungsraum; Lagerbüro; Teeküche; "
    "Warehouse Office; IT Manager; OpenOffice_12; Kantoor; Salle de réunion; Oficina 3; 办公室",
    "restroom": "MENS RR; Women's; W.C.; Water Closet; WC Damen; Gäste-WC; Salle de bains; Baño; 男卫生间",
    "mechanical": "ELEC RM; Elec. Closet; MECH/STOR; RLT-Raum; Haustechnikraum; Local technique; Roof Plant; "
    "EMR; MRI 2",
    "storage": "JAN; Office Storage; Office Supplies; Storage for Offices; Storage / Office; Lager Büro; "
    "STO; STORAGE - OFFICE; Lager2; Bürolager; Abstellraum; Office Closet; Pool Storage; Berging",
    "storage_heavy": "Warehouse; Mobile Shelving; Vault; Pallet Racks; Loading Dock; Lagerhalle; "
    "Chambre froide",
    "stairs": "STAIR 2; Treppenhaus; Fluchttreppenhaus; Kellertreppe; Escalier; Trappenhuis; 楼梯间",
    "lobby": "Stair Lobby; Elevator Lobby; VEST/ENTRY; Eingangsbereich / Flur; Wartezimmer",
    "assembly": "Theater Lobby; Hotel Lobby; Lecture Hall; Conference Center; Veranstaltungsraum; Hörsaal; "
    "Fellowship Hall; Social Hall; Bingo Hall; Parish Hall; Cafetorium; MPR; Night Club; Nave; Plaza",
    "gymnasium": "Basketball Court",
    "assembly_fixed_seats": "Fixed seating",
    "parking": "Tiefgarage; Parking Deck; Parkeergarage; 地下车库",
    "corridor": "CORR.; Office Corridor; Fluchtflur; Couloir; Pasillo",
    "residential": "Master Bedroom; Living Room; Schlafzimmer; Slaapkamer 1; Chambre 2; Dormitorio",
    "operating_room": "Operating Theatre; EXAM 3",
    "library_reading": "Library Reading Room; Lesesaal",
    "library_stacks": "Library; Archives; Book Room; Media Center",
    "dining": "Dining Hall; Cafeteria; Coffee Shop",
    "kitchen": "Kitchen/Dining; Großküche",
    "manufacturing_light": "Machine Shop; Assembly Line; Service Garage; Repair Garage",
    "computer_room": "SERVER RM; Serverraum; TELE/COMM",
    "roof": "Roof",
    "roof_terrace": "Roof Deck; Dachterrasse",
    None: "Room; 101; Space; Coffee; Barracks; Jane; Carriage; Offset; Villager; Badminton; Label; Its; "
    "Drop-off; Truck Parking; Office Pool; Dachgeschoss; Allgemeines; Raum",
}


@pytest.mark.parametrize(("name", "key"), [(n, k) for k, names in NAMES.items() for n in names.split("; ")])
def test_name(name, key):
    assert recognize([name], first_floor=False) == key


def test_first_floor():
    assert recognize(["Corridor"], first_floor=True) == "corridor_first_floor"
    assert recognize(["Retail"], first_floor=True) == "retail_first_floor"
    assert recognize(["Retail"], first_floor=False) == "retail"


def test_order_of_trust():
    assert recognize(["", "A101", "Office", "Storage"], False) == "office"
    assert recognize([], False) is None


def test_a_later_text_cannot_lighten_a_doubtful_room():
    assert recognize(["Bus 1", "Garage"], False) is None


def test_one_string_is_not_read_letter_by_letter():
    with pytest.raises(TypeError):
        recognize("Office", False)


@given(st.lists(st.text()), st.booleans())
def test_any_text(texts, first_floor):
    assert recognize(texts, first_floor) in (None, *OCCUPANCY_KEYS)


def test_every_word_is_read_as_its_own_key():
    for language in vocabulary.LANGUAGES:
        for key, entries in language.items():
            for word in spellings(entries):
                assert recognize([word], False) == key, word


@pytest.mark.parametrize("listed", ["HEAD_NOUNS", "COMPOUND_HEADS", "EN_SUITE", "DOMESTIC"])
def test_special_words_are_known_words(listed):
    assert all(recognize([word], False) for word in spellings(getattr(vocabulary, listed)))
