"""How each kind of element hands its load down."""
