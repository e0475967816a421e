"""The design forces and unbraced lengths of the members of trusses and frames."""
