"""The forces in cast floors: design strips, shears and critical sections, read from their solutions."""
