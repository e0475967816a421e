"""What each kind of member may need, as data. `ifc_bridge.write.wording` has their sentences."""
