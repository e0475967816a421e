"""Trusses and frames: members in one vertical plane that carry gravity load along their axes."""
