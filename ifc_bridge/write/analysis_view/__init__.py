"""The analytical model as an IFC4 structural analysis view."""
