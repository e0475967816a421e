"""The conditions and remedies of members that the audit has doubts about."""
