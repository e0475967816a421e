"""Post-tensioned slabs as equivalent frames, with their forces before any tendon is chosen."""
