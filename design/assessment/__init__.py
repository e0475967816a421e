"""What a checker returns, and the pieces that it is made of."""
