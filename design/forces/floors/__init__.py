"""A cast floor: its model, its solution, and the forces on its design strips and critical sections."""
