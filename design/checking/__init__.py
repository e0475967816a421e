"""Runs the checkers on each member, and decides its verdict."""
