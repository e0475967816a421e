"""The forces in cast floors.

`floor`, `framing`, `panel`, `bays` and `finite_model` idealize a floor, and import none of the rest.
The other modules solve it, and read design strips, shears and critical sections from the solution.
"""
