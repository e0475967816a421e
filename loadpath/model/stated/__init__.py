"""What a project file can state about each kind of construction. `loadpath.model.settings` gathers them."""
