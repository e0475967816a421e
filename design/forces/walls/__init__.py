"""The forces in a bearing wall of any material. `forces` gathers them in one record."""
