"""Groups members into substructures, and solves them from the top down."""
