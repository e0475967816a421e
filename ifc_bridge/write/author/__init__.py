"""Describe a building in metres, then write it the way Revit would."""
