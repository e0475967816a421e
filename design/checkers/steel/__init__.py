"""Steel members, joists and deck, to AISC 360, SJI and SDI."""
